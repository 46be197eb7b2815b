package phasor.master.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import phasor.learn.Checkpoint;
import phasor.master.TestMaster;
import phasor.master.TestPostgres;
import phasor.master.http.JsonBody;
import phasor.master.job.JobParts.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Today's master on a database that release 0.1.0 wrote. What takes parties is in {@code
 * ReleasedClusterTest}.
 */
class ReleasedDatabaseTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("phasor.root"), "compatibility/0.1.0");
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final JsonNode INDEX = JSON.readTree(RELEASED.resolve("index.json"));

  private static TestMaster master;

  @BeforeAll
  static void restore() throws IOException, SQLException {
    Map<String, String> database = TestPostgres.newDatabase();
    try (var connection =
            DriverManager.getConnection(
                database.get("spring.datasource.url"),
                database.get("spring.datasource.username"),
                database.get("spring.datasource.password"));
        var statement = connection.createStatement()) {
      statement.execute(Files.readString(RELEASED.resolve("database.sql")));
      // With no parties the unfinished jobs would fail, and so lose their requests.
      statement.execute("delete from public.job_lease");
    }
    master = TestMaster.start(database);
  }

  @AfterAll
  static void stop() {
    master.close();
  }

  @Test
  void datasetsProfilesJobsResultsModelsAndTheLedgerReadAsBefore() {
    INDEX
        .required("answers")
        .forEachEntry((path, before) -> assertHolds(master.get(path).expect(200), before, path));
  }

  @Test
  void rowsKeptAtTheMasterComeBackTheSame() {
    for (String name : List.of("homes", "visits", "kinds", "no-header", "libsvm", "unlabelled")) {
      String id = INDEX.at("/datasets/" + name).asString();
      assertThat(master.get("/datasets/" + id + "/content").text())
          .isEqualTo(INDEX.at("/contents/" + name).asString());
    }
  }

  @Test
  void aModelPredictsTheSame() {
    JsonNode before = INDEX.required("prediction");
    String path = "/models/" + before.get("model").asString() + "/predictions";

    assertHolds(
        master.post(path, before.get("request").toString()).expect(200), before.get("answer"), "");
  }

  /** The stored hash is of the bound request, so a new field must not show in it while unset. */
  @Test
  void aRequestRepeatedUnderItsIdempotencyKeyGivesTheOldJob() {
    for (var job : INDEX.required("jobs").properties()) {
      var request =
          master
              .request("/jobs")
              .header("Idempotency-Key", job.getKey())
              .POST(BodyPublishers.ofString(job.getValue().get("request").toString()));
      assertThat(master.send(request).expect(202).get("id"))
          .isEqualTo(job.getValue().get("finished"));
    }
  }

  @Test
  void eachTypesStoredRequestStillBindsAndIsPlannedOnItsStoredSharing() {
    for (JsonNode job : INDEX.required("jobs")) {
      JsonNode request = job.get("request");
      String profile = request.path("profile").asString("default");
      JsonBody stored = JsonBody.restore(part(job, Kind.REQUEST));

      var bound = master.bean(JobTypes.class).read(request.get("type").asString(), profile, stored);

      assertHolds(JSON.valueToTree(bound.fields()), JSON.readTree(stored.bytes()), "" + request);
      // Two colluders take five parties, and this master has four.
      if (!profile.equals("two-colluders")) {
        master.post("/plans", request.toString()).expect(200);
      }
    }
  }

  /** A checkpoint that does not fit is passed over in silence, and its job starts again. */
  @Test
  void checkpointsAreReadWhole() {
    JobCodec codec = master.bean(JobCodec.class);
    for (String name : List.of("gradient-descent", "cross-validation")) {
      byte[] stored = part(INDEX.at("/jobs/" + name), Kind.CHECKPOINT);

      Checkpoint checkpoint = codec.read(stored, Checkpoint.class).orElseThrow();

      assertThat(checkpoint.runs()).isNotEmpty();
      assertHolds(JSON.readTree(codec.write(checkpoint)), JSON.readTree(stored), name);
    }
  }

  private static byte[] part(JsonNode job, Kind kind) {
    UUID id = UUID.fromString(job.required("unfinished").asString());
    return master.bean(JobParts.class).get(id, kind).orElseThrow();
  }

  /** Today's JSON may have more fields, and must have all the old ones. */
  private static void assertHolds(JsonNode today, JsonNode before, String place) {
    if (before.isObject()) {
      before.forEachEntry(
          (name, value) -> assertHolds(today.path(name), value, place + "/" + name));
    } else if (before.isArray()) {
      assertThat(today.size()).as(place).isEqualTo(before.size());
      for (int i = 0; i < before.size(); i++) {
        assertHolds(today.path(i), before.get(i), place + "/" + i);
      }
    } else if (before.isNumber() && today.isNumber()) {
      // Math.exp may differ in its last digit from one machine to another.
      assertThat(today.doubleValue())
          .as(place)
          .isCloseTo(before.doubleValue(), within(1e-14 * Math.abs(before.doubleValue())));
    } else {
      assertThat(today).as(place).isEqualTo(before);
    }
  }
}
