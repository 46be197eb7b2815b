/**
 * Turns a data file into numbers: tells its format, reads it, codes its categories and measures its
 * columns. Start with {@link phasor.table.Upload}.
 */
@NullMarked
package phasor.table;

import org.jspecify.annotations.NullMarked;
