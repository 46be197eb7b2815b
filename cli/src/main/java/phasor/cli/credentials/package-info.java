/**
 * {@code phasor credentials}: makes a deployment's keys, certificates and tokens, in one folder for
 * each holder. Start with {@link phasor.cli.credentials.CredentialsCommand}.
 */
@NullMarked
package phasor.cli.credentials;

import org.jspecify.annotations.NullMarked;
