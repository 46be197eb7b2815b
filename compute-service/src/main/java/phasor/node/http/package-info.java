/**
 * What all routes have in common: the token, errors, the server's tuning and the spec. Start with
 * {@link phasor.node.http.PartyTokenFilter}.
 */
@NullMarked
package phasor.node.http;

import org.jspecify.annotations.NullMarked;
