package phasor.master.job;

import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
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

  void put(UUID job, Kind kind, byte[] value) {
    database
        .sql(
            """
            insert into job_part (job, kind, sealed) values (?, ?, ?)
            on conflict (job, kind) do update set sealed = excluded.sealed\
            """)
        .params(job, kind.name(), cipher.seal(value, context(job, kind.name())))
        .update();
  }

  Optional<byte[]> get(UUID job, Kind kind) {
    return database
        .sql("select sealed from job_part where job = ? and kind = ?")
        .params(job, kind.name())
        .query(byte[].class)
        .optional()
        .map(value -> cipher.open(value, context(job, kind.name())));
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
