/**
 * A reader for each file format. Each gives a {@link phasor.table.source.RawTable}. Start with
 * {@link phasor.table.format.Format}.
 */
@NullMarked
package phasor.table.format;

import org.jspecify.annotations.NullMarked;
