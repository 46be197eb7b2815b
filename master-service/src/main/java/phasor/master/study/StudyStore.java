package phasor.master.study;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.vault.AtRestCipher;
import phasor.study.envelope.RoundHeader;
import phasor.study.key.Sha256;
import phasor.study.plan.StudyPlan;
import tools.jackson.databind.json.JsonMapper;

/** The tables of studies and their owners. Whoever changes a study must {@link #lock} it first. */
@Component
class StudyStore {
  private static final int MOST_CACHED_PLANS = 128;
  private static final String SELECT =
      """
      select id, position, created_at, state, revision, round, question, sums, report, plan,
        (select count(*) from study_round where study = s.id) as summed,
        array(select sent_round from study_owner where study = s.id order by place) as sent
      from study s
      """;

  private final JdbcClient jdbc;
  private final AtRestCipher cipher;

  /** A plan never changes under its id, and checking its keys is slow. */
  private final Map<String, StudyPlan> plans = new ConcurrentHashMap<>();

  StudyStore(JdbcClient jdbc, AtRestCipher cipher) {
    this.jdbc = jdbc;
    this.cipher = cipher;
  }

  /** False if there is such a study already. */
  boolean insert(byte[] plan, RoundHeader first, List<String> tokens) {
    String id = first.study().hex();
    int inserted =
        jdbc.sql(
                "insert into study (id, state, round, question, sums, plan, invitations, report)"
                    + " values (?, 'waiting', 1, ?, ?, ?, ?, ?) on conflict do nothing")
            .params(id, first.question().hex(), first.count())
            .params(seal(id, "plan", plan), sealJson(id, "invitations", tokens))
            .param(sealJson(id, "report", StudyReport.EMPTY))
            .update();
    for (int place = 0; inserted > 0 && place < tokens.size(); place++) {
      jdbc.sql("insert into study_owner (study, place, token_hash) values (?, ?, ?)")
          .params(id, place, Invitations.hash(tokens.get(place)))
          .update();
    }
    return inserted > 0;
  }

  StoredStudy require(String id) {
    return jdbc.sql(SELECT + "where id = ?")
        .param(checked(id))
        .query(this::read)
        .optional()
        .orElseThrow(() -> unknown(id));
  }

  /** The study, which nobody else can change until this transaction ends. */
  StoredStudy lock(String id) {
    // Two statements, so that the second sees what the lock's last holder wrote.
    jdbc.sql("select 1 from study where id = ? for update").param(checked(id)).query().listOfRows();
    return require(id);
  }

  List<StoredStudy> before(long position, int most) {
    return jdbc.sql(SELECT + "where position < ? order by position desc limit ?")
        .params(position, most)
        .query(this::read)
        .list();
  }

  /** The studies whose open round has every owner's contribution. */
  List<String> ready() {
    return jdbc.sql(
            "select id from study s where state in ('waiting', 'running') and not exists"
                + " (select from study_owner where study = s.id and sent_round < s.round)")
        .query((row, number) -> row.getString(1))
        .list();
  }

  /** The place in the plan of the owner that has this token. */
  Optional<Integer> ownerWith(String id, String token) {
    return jdbc.sql("select place from study_owner where study = ? and token_hash = ?")
        .params(id, Invitations.hash(token))
        .query((row, number) -> row.getInt(1))
        .optional();
  }

  void markSent(String id, int owner, int round) {
    jdbc.sql("update study_owner set sent_round = ? where study = ? and place = ?")
        .params(round, id, owner)
        .update();
  }

  void update(StudyState state, RoundHeader header, StudyReport report) {
    String id = header.study().hex();
    jdbc.sql(
            "update study set state = ?, round = ?, question = ?, sums = ?, report = ?,"
                + " revision = revision + 1 where id = ?")
        .params(state.text(), header.round(), header.question().hex(), header.count())
        .params(sealJson(id, "report", report), id)
        .update();
  }

  void keepResult(String id, Object result) {
    jdbc.sql("update study set result = ? where id = ?")
        .params(sealJson(id, "result", result), id)
        .update();
  }

  byte[] plan(String id) {
    return opened(id, "plan");
  }

  byte[] result(String id) {
    return opened(id, "result");
  }

  List<String> tokens(String id) {
    return List.of(JsonMapper.shared().readValue(opened(id, "invitations"), String[].class));
  }

  void delete(String id) {
    jdbc.sql("delete from study where id = ?").param(id).update();
  }

  private StoredStudy read(ResultSet row, int number) throws SQLException {
    String id = row.getString("id");
    byte[] report = cipher.open(row.getBytes("report"), context(id, "report"));
    return new StoredStudy(
        parsedPlan(id, row.getBytes("plan")),
        row.getLong("position"),
        row.getTimestamp("created_at").toInstant(),
        StudyState.of(row.getString("state")),
        row.getLong("revision"),
        new RoundHeader(
            new Sha256(id),
            row.getInt("round"),
            new Sha256(row.getString("question")),
            row.getInt("sums")),
        row.getInt("summed"),
        List.of((Integer[]) row.getArray("sent").getArray()),
        JsonMapper.shared().readValue(report, StudyReport.class));
  }

  private StudyPlan parsedPlan(String id, byte[] sealed) {
    if (plans.size() > MOST_CACHED_PLANS) {
      plans.clear();
    }
    return plans.computeIfAbsent(
        id, key -> StudyPlan.parse(cipher.open(sealed, context(id, "plan"))));
  }

  private byte[] opened(String id, String column) {
    byte[] sealed =
        jdbc.sql("select " + column + " from study where id = ?")
            .param(checked(id))
            .query((row, number) -> row.getBytes(1))
            .optional()
            .orElseThrow(() -> unknown(id));
    return cipher.open(sealed, context(id, column));
  }

  private byte[] sealJson(String id, String column, Object value) {
    return seal(id, column, JsonMapper.shared().writeValueAsBytes(value));
  }

  private byte[] seal(String id, String column, byte[] value) {
    return cipher.seal(value, context(id, column));
  }

  static String context(String id, String part) {
    return "study/" + id + "/" + part;
  }

  private static String checked(String id) {
    if (!Sha256.isDigest(id)) {
      throw unknown(id);
    }
    return id;
  }

  private static ApiException unknown(String id) {
    return ApiException.notFound(
        "There is no study %s. GET /api/v1/studies lists them.".formatted(ApiException.quote(id)));
  }
}
