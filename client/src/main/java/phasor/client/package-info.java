/**
 * The Java client. Start at {@link phasor.client.PhasorClient}.
 *
 * <p>This package is Phasor's only public Java API. Its records ignore fields that a newer master
 * adds, and may gain components themselves, so read them and do not construct them.
 */
@NullMarked
package phasor.client;

import org.jspecify.annotations.NullMarked;
