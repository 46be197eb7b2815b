/**
 * Datasets: their routes, and their encrypted storage in Postgres. Start with {@link
 * phasor.master.dataset.DatasetService}.
 */
@NullMarked
package phasor.master.dataset;

import org.jspecify.annotations.NullMarked;
