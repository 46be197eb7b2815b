/**
 * The record of who uploaded, ran, cancelled and deleted what. Start with {@link
 * phasor.master.audit.AuditLog}.
 */
@NullMarked
package phasor.master.audit;

import org.jspecify.annotations.NullMarked;
