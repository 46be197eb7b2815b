package phasor.table.format.parquet;

import phasor.table.source.TableException;

/** The refusals of a Parquet file. */
final class ParquetFaults {
  private ParquetFaults() {}

  static void require(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  static TableException damaged() {
    return TableException.malformed(
        "The Parquet file is damaged or cut short. Copy it or write it again.");
  }

  static TableException encrypted() {
    return TableException.unprocessable(
        "The Parquet file is encrypted. Write it again without encryption.");
  }

  static TableException unsupported(String what) {
    return TableException.unprocessable(
        "The Parquet file uses %s, which Phasor does not read. Write it again with the default settings of pandas, Arrow, DuckDB or Spark."
            .formatted(what));
  }
}
