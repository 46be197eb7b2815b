/**
 * What readers get and give: a file's bytes, options and limits, and its rows of cells. Start with
 * {@link phasor.table.source.UploadedFile}.
 */
@NullMarked
package phasor.table.source;

import org.jspecify.annotations.NullMarked;
