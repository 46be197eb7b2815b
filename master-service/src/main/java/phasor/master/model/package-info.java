/**
 * Trained models: their store, their predictions and their export. Start with {@link
 * phasor.master.model.Model}.
 */
@NullMarked
package phasor.master.model;

import org.jspecify.annotations.NullMarked;
