/**
 * How jobs get at shared matrices: it finds or makes a sharing, and joins the other layers
 * together. Start with {@link phasor.master.sharing.session.SharingSession}.
 */
@NullMarked
package phasor.master.sharing.session;

import org.jspecify.annotations.NullMarked;
