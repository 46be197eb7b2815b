package phasor.system.study;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Api;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Owners with their own files and file systems, at the real master. */
class StudyOwnersTest {
  private final Api master = Clusters.api();

  @TempDir private Path home;

  @Test
  void anOwnerOnWindowsWithAFileOfItsOwnMakeGetsRsTableAndKeepsItsRecordsToItself()
      throws IOException {
    Configuration ntfs =
        Configuration.windows().toBuilder()
            .setAttributeViews("basic", "owner", "dos", "acl")
            .build();
    try (FileSystem windows = Jimfs.newFileSystem(ntfs)) {
      Path user = Files.createDirectories(windows.getPath("C:\\Users\\Zoë Ward"));
      List<TestOwner> owners = new ArrayList<>(TestOwner.clinics(home));
      owners.set(0, new TestOwner("north", user.resolve(".phasor"), asExcelSavesIt(user)));

      String study = TestPlans.start(master, plan(owners, TestPlans.LOGISTIC), owners);

      for (TestOwner owner : owners) {
        TestPlans.assertMatchesR(Api.JSON.valueToTree(owner.result()), "logistic");
      }
      ObjectNode served = (ObjectNode) master.get(study + "/result");
      served.withObject("/analyses/logistic").remove("model");
      assertThat(served)
          .isEqualTo(Api.JSON.readTree(Api.JSON.writeValueAsBytes(owners.get(0).result())));
      assertThat(tree(user.resolve(".phasor"))).hasSizeGreaterThan(10);
      for (Path path : tree(user.resolve(".phasor"))) {
        assertThat(Files.getFileAttributeView(path, AclFileAttributeView.class).getAcl())
            .as(path.toString())
            .extracting(AclEntry::principal)
            .containsExactly(Files.getOwner(path));
      }
    }
    for (Path path : tree(home.resolve("south"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
          .as(path.toString())
          .endsWith("------");
    }
  }

  @Test
  void everyMismatchIsListedAtOnceAndTheStudyWaitsForACorrectedFile() throws IOException {
    List<TestOwner> owners = TestOwner.clinics(home);
    TestOwner north = owners.get(0);
    String faulty =
        Files.readString(north.file)
            .replace("age,", "years of age,")
            .replaceFirst(",cardiac,", ",burns,")
            .replaceFirst(",29.2,", ",high,")
            .replaceAll(",\\d{3,}\\.\\d+,", ",0,");
    north.file =
        Files.writeString(
            home.resolve("faulty.csv"), faulty.replaceFirst("no,143,0,", "no,143,7,"));

    String study = TestPlans.start(master, plan(owners, TestPlans.LOGISTIC), List.of(north));

    assertThat(north.refusal())
        .contains(
            "no column \"age\"",
            "\"bmi\"",
            "\"high\"",
            "\"ward\"",
            "\"burns\"",
            "row 2",
            "\"cost\"");
    assertThat(north.asked).isEmpty();
    JsonNode seen = master.get(study);
    assertThat(seen.get("state").asString()).isEqualTo("waiting");
    assertThat(seen.get("waitingFor")).hasSize(3);
    master.post(study + "/cancel", null).expect(200);
  }

  @Test
  void theMasterDoesNotLearnWhichOwnerStopped() throws IOException {
    List<TestOwner> owners = TestOwner.clinics(home);
    // Only north can tell that the others have just two such rows between them.
    for (int i = 0; i < 2; i++) {
      String rows = Files.readString(owners.get(i).file);
      for (int moved = 0; moved < (i == 0 ? 40 : 2); moved++) {
        rows = rows.replaceFirst(",general,", ",burns,");
      }
      owners.get(i).file = Files.writeString(home.resolve(i + ".csv"), rows);
    }
    String content = TestPlans.LOGISTIC.replace("\"surgical\"", "\"surgical\", \"burns\"");

    String study = TestPlans.start(master, plan(owners, content), owners);

    assertThat(owners.get(0).refusal()).contains("\"burns\"", "\"ward\"", "the other owners");
    assertThat(owners.get(1).refusal()).startsWith("Another owner").doesNotContain("ward", "north");
    assertThat(owners.get(2).refusal()).isEqualTo(owners.get(1).refusal());
    JsonNode seen = master.get(study);
    assertThat(seen.at("/error/code").asString()).isEqualTo("stopped-by-rule");
    assertThat(seen.at("/error/detail").asString()).doesNotContain("ward", "burns", "north");
    assertThat(seen.get("owners").findValues("round")).extracting(JsonNode::asInt).containsOnly(2);
  }

  @Test
  @Tag("slow")
  void aStudysModelsPredictAtTheMaster() {
    List<TestOwner> owners = TestOwner.clinics(home);
    ObjectNode plan = plan(owners, TestPlans.LOGISTIC);
    plan.withArray("columns").addObject().put("name", "visits");
    plan.withArray("columns").addObject().put("name", "years");
    ObjectNode rate = ((ObjectNode) plan.get("analyses").get(0)).deepCopy();
    rate.put("name", "poisson").put("type", "poisson-regression");
    plan.withArray("analyses").add(rate.put("label", "visits").put("exposure", "years"));
    String study = TestPlans.start(master, plan, owners);
    owners.forEach(TestOwner::result);
    JsonNode result = master.get(study + "/result");
    List<?> row = List.of(60, 25, "yes", "cardiac", 2);

    TestPlans.assertMatchesR(result, "poisson");
    // From R's estimates.
    double score =
        -4.33425801253737 + 60 * 0.0484897290877151 + 25 * 0.0157479618325921 + 0.623020420220082;
    double logRate =
        -1.62851139452812 + 60 * 0.0203796354218865 + 25 * 0.0258905325420573 + 0.317209260924004;
    assertThat(predicted(result, "logistic", row).at("/probabilities/0/1").asDouble())
        .isCloseTo(1 / (1 + Math.exp(-score)), within(1e-7));
    assertThat(predicted(result, "poisson", row).at("/values/0").asDouble())
        .isCloseTo(2 * Math.exp(logRate), within(1e-6));
  }

  private JsonNode predicted(JsonNode result, String analysis, List<?> row) {
    String model = result.get("analyses").get(analysis).get("model").asString();
    List<String> columns = List.of("age", "bmi", "smoker", "ward", "years");
    return master
        .post("/models/" + model + "/predictions", Map.of("columns", columns, "rows", List.of(row)))
        .expect(200);
  }

  private static ObjectNode plan(List<TestOwner> owners, String content) {
    return TestPlans.of(Clusters.shared(), owners, content);
  }

  /** UTF-16 with semicolons and decimal commas, in capitals, and with the columns reversed. */
  private static Path asExcelSavesIt(Path folder) throws IOException {
    StringBuilder text = new StringBuilder("\uFEFF");
    for (String line : Files.readAllLines(TestOwner.clinic("north"))) {
      List<String> cells = Arrays.asList(line.toUpperCase(Locale.ROOT).split(",", -1));
      Collections.reverse(cells);
      text.append(String.join(";", cells).replace('.', ',')).append("\r\n");
    }
    return Files.writeString(folder.resolve("Patienten 2024.CSV"), text, UTF_16LE);
  }

  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.toList();
    }
  }
}
