package phasor.master.dataset;

import java.sql.PreparedStatement;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.postgresql.PGStatement;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.vault.AtRestCipher;
import phasor.table.spool.Chunking;
import phasor.table.spool.SpooledMatrix;

/** A dataset's numbers in Postgres: packed chunks of rows, each sealed to its own place. */
@Component
class DatasetChunkStore {
  /** Which of a dataset's tables a chunk belongs to. */
  enum Part {
    FEATURES,
    LABELS,
    SIDE;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final int BATCH = 16;

  private final JdbcTemplate jdbc;
  private final AtRestCipher cipher;

  DatasetChunkStore(JdbcTemplate jdbc, AtRestCipher cipher) {
    this.jdbc = jdbc;
    this.cipher = cipher;
  }

  /** Call it in the transaction that inserted the dataset. */
  void write(UUID dataset, Part part, SpooledMatrix values) {
    jdbc.execute(
        "insert into dataset_chunk (dataset_id, part, number, sealed) values (?, ?, ?, ?)",
        (PreparedStatement insert) -> {
          for (int number = 0; number < values.chunking().chunks(); number++) {
            insert.setObject(1, dataset);
            insert.setString(2, part.key());
            insert.setInt(3, number);
            insert.setBytes(4, cipher.seal(values.chunk(number), context(dataset, part, number)));
            insert.addBatch();
            if (number % BATCH == BATCH - 1) {
              insert.executeBatch();
            }
          }
          return insert.executeBatch();
        });
  }

  double[] read(UUID dataset, Part part, Chunking chunking, int firstRow, int rowCount) {
    Objects.checkFromIndexSize(firstRow, rowCount, chunking.rows());
    double[] values = new double[Math.multiplyExact(rowCount, chunking.columns())];
    if (rowCount == 0) {
      return values;
    }
    int first = chunking.chunkOf(firstRow);
    int last = chunking.chunkOf(firstRow + rowCount - 1);
    int[] found = {0};
    jdbc.query(
        "select number, sealed from dataset_chunk"
            + " where dataset_id = ? and part = ? and number between ? and ?",
        select -> {
          // Binary from the first call; the driver would start with hexadecimal text.
          select.unwrap(PGStatement.class).setPrepareThreshold(-1);
          select.setObject(1, dataset);
          select.setString(2, part.key());
          select.setInt(3, first);
          select.setInt(4, last);
        },
        row -> {
          int number = row.getInt(1);
          byte[] packed = cipher.open(row.getBytes(2), context(dataset, part, number));
          chunking.copy(number, packed, firstRow, values);
          found[0]++;
        });
    if (found[0] != last - first + 1) {
      throw ApiException.conflict("Dataset " + dataset + " was deleted while it was being read.");
    }
    return values;
  }

  private static String context(UUID dataset, Part part, int number) {
    return "dataset/" + dataset + "/" + part.key() + "/" + number;
  }
}
