/**
 * Named, unchanging sets of secret-sharing parameters. Start with {@link
 * phasor.master.profile.NamedProfile}.
 */
@NullMarked
package phasor.master.profile;

import org.jspecify.annotations.NullMarked;
