/**
 * Reads flat Parquet tables, one page at a time. Start at {@link
 * phasor.table.format.parquet.ParquetReader}.
 *
 * <p>parquet-java is not used here: it holds a whole row group in memory, and its decoders allocate
 * what a page's own counts ask for, so that a few damaged bytes can ask for gigabytes. The tests
 * use it to write files. The numbers of fields and kinds are those of the format's parquet.thrift.
 */
@NullMarked
package phasor.table.format.parquet;

import org.jspecify.annotations.NullMarked;
