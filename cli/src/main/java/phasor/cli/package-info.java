/**
 * The {@code phasor} command, with a class for each subcommand. Start with {@link
 * phasor.cli.Phasor}.
 */
@NullMarked
package phasor.cli;

import org.jspecify.annotations.NullMarked;
