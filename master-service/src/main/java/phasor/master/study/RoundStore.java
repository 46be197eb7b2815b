package phasor.master.study;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import phasor.master.vault.AtRestCipher;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.SignedSums;

/** The envelopes of each study's open round, and the sums and totals of its closed ones. */
@Component
class RoundStore {
  private final JdbcClient jdbc;
  private final AtRestCipher cipher;

  RoundStore(JdbcClient jdbc, AtRestCipher cipher) {
    this.jdbc = jdbc;
    this.cipher = cipher;
  }

  void keepEnvelopes(String id, int owner, Contribution contribution) {
    for (int party = 0; party < contribution.envelopes().size(); party++) {
      jdbc.sql("insert into study_envelope (study, party, owner, envelope) values (?, ?, ?, ?)")
          .params(id, party, owner, contribution.envelopes().get(party))
          .update();
    }
  }

  /** In the order of the owners. */
  List<byte[]> envelopes(String id, int party) {
    return jdbc.sql(
            "select envelope from study_envelope where study = ? and party = ? order by owner")
        .params(id, party)
        .query((row, number) -> row.getBytes(1))
        .list();
  }

  /** Two parties' keys would open them at any later time, so they go as soon as they can. */
  void deleteEnvelopes(String id) {
    jdbc.sql("delete from study_envelope where study = ?").param(id).update();
  }

  void keepRound(String id, int round, SignedSums sums, double[] totals) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * totals.length);
    bytes.asDoubleBuffer().put(totals);
    jdbc.sql("insert into study_round (study, round, sums, totals) values (?, ?, ?, ?)")
        .params(id, round)
        .param(cipher.seal(sums.toBytes(), context(id, round, "sums")))
        .param(cipher.seal(bytes.array(), context(id, round, "totals")))
        .update();
  }

  Optional<byte[]> sums(String id, int round) {
    return jdbc.sql("select sums from study_round where study = ? and round = ?")
        .params(id, round)
        .query((row, number) -> cipher.open(row.getBytes(1), context(id, round, "sums")))
        .optional();
  }

  /** Those of each round before this one, in order. */
  List<double[]> totalsBefore(String id, int round) {
    return jdbc.sql(
            "select round, totals from study_round where study = ? and round < ? order by 1")
        .params(id, round)
        .query(
            (row, number) -> {
              byte[] bytes = cipher.open(row.getBytes(2), context(id, row.getInt(1), "totals"));
              double[] totals = new double[bytes.length / Double.BYTES];
              ByteBuffer.wrap(bytes).asDoubleBuffer().get(totals);
              return totals;
            })
        .list();
  }

  private static String context(String id, int round, String part) {
    return StudyStore.context(id, round + "/" + part);
  }
}
