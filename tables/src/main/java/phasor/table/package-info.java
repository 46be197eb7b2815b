/**
 * Turns a data file into numbers: tells its format, reads it, codes its categories and measures its
 * columns. Start with {@link phasor.table.Upload}. {@code FeatureBuilder} reads a file on its own,
 * with {@code ColumnProfile} judging its columns for the option auto, and {@code TemplateReader}
 * reads one like another.
 */
@NullMarked
package phasor.table;

import org.jspecify.annotations.NullMarked;
