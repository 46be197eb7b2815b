/**
 * Bearer tokens: who may call the master, and who is calling. Start with {@link
 * phasor.master.security.TokenFilter}.
 */
@NullMarked
package phasor.master.security;

import org.jspecify.annotations.NullMarked;
