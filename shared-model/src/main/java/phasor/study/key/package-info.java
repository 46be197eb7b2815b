/**
 * The keys of a study's owners and parties. All cryptography is BouncyCastle's, and only this
 * package calls it. Start at {@link phasor.study.key.PartyKey}.
 */
@NullMarked
package phasor.study.key;

import org.jspecify.annotations.NullMarked;
