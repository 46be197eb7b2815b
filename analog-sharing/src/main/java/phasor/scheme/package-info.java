/**
 * The paper's scheme: noise, shares, decoding and the checks of each result. {@link
 * phasor.scheme.PrivateMatrix} does for matrices what Algorithm 1 does for a polynomial. Start with
 * {@link phasor.scheme.PrivatePolynomial}.
 */
@NullMarked
package phasor.scheme;

import org.jspecify.annotations.NullMarked;
