package phasor.table.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Iterates over a file's rows. */
@FunctionalInterface
public interface RowReader {
  /** The next row, or null at the end and ever after. */
  @Nullable Row next() throws IOException;
}
