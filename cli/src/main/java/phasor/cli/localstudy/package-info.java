/**
 * A study with all of its owners on this machine, for the demo and the benchmark. Start at {@link
 * phasor.cli.localstudy.LocalStudy}.
 */
@NullMarked
package phasor.cli.localstudy;

import org.jspecify.annotations.NullMarked;
