package phasor.master.job;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import phasor.master.database.Pieces;
import phasor.master.vault.AtRestCipher;

/** A job's sealed values. The large ones live beside its row, so that polling it stays cheap. */
@Component
class JobParts {
  enum Kind {
    REQUEST,
    FINGERPRINT,
    CHECKPOINT,
    RESULT
  }

  private final JdbcClient database;
  private final AtRestCipher cipher;
  private final JobCodec codec;

  JobParts(JdbcClient database, AtRestCipher cipher, JobCodec codec) {
    this.database = database;
    this.cipher = cipher;
    this.codec = codec;
  }

  /** Call it in a transaction. */
  void put(UUID job, Kind kind, byte[] value) {
    byte[] sealed = cipher.seal(value, context(job, kind.name()));
    database
        .sql(
            """
            with stale as (delete from job_part_piece where job = :job and kind = :kind)
            insert into job_part (job, kind, sealed) values (:job, :kind, :sealed)
            on conflict (job, kind) do update set sealed = excluded.sealed\
            """)
        .param("job", job)
        .param("kind", kind.name())
        .param("sealed", Pieces.first(sealed))
        .update();
    Pieces.forEachAfterFirst(
        sealed,
        (piece, number) ->
            database
                .sql("insert into job_part_piece (job, kind, number, sealed) values (?, ?, ?, ?)")
                .params(job, kind.name(), number, piece)
                .update());
  }

  /** One statement reads every piece, so all are of the same version. */
  Optional<byte[]> get(UUID job, Kind kind) {
    List<byte[]> pieces =
        database
            .sql(
                """
                select sealed, 0 as number from job_part where job = :job and kind = :kind
                union all
                select sealed, number from job_part_piece where job = :job and kind = :kind
                order by number\
                """)
            .param("job", job)
            .param("kind", kind.name())
            .query((row, index) -> row.getBytes(1))
            .list();
    return Pieces.join(pieces).map(value -> cipher.open(value, context(job, kind.name())));
  }

  /** A job that has ended keeps neither the values that it was given nor its working state. */
  void dropInputs(UUID job) {
    database
        .sql("delete from job_part where job = ? and kind in (?, ?)")
        .params(job, Kind.REQUEST.name(), Kind.CHECKPOINT.name())
        .update();
  }

  byte[] seal(UUID job, JobReport report) {
    return cipher.seal(codec.write(report), context(job, "report"));
  }

  JobReport report(Job job) {
    return codec
        .read(cipher.open(job.report(), context(job.id(), "report")), JobReport.class)
        .orElseThrow(() -> new IllegalStateException("Job " + job.id() + " has a foreign report."));
  }

  private static String context(UUID job, String part) {
    return "job/" + job + "/" + part.toLowerCase(Locale.ROOT);
  }
}
