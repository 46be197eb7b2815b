/** Bearer tokens, as both services check them. Start with {@link phasor.credential.Tokens}. */
@NullMarked
package phasor.credential;

import org.jspecify.annotations.NullMarked;
