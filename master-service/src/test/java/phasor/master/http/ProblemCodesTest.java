package phasor.master.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.master.TestMaster;
import tools.jackson.databind.JsonNode;

/** What a problem tells a program. */
class ProblemCodesTest {
  private static final Path ROOT = Path.of(System.getProperty("phasor.root"));
  private static final Pattern CODE =
      Pattern.compile(
          "(?:\\.code\\(|new Refusal\\(|ProblemFields\\.of\\(|case \\d+(?:, \\d+)*"
              + " ->)\\s*\"([a-z-]+)\"[),;]");

  private final TestMaster master = TestMaster.shared();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /nowhere           | {}                                   | 404 | unknown-route
          /jobs              | {                                    | 400 | malformed-request
          /jobs              | {"type": "gram", "dataset": "none"}  | 404 | not-found
          /profiles          | {"name": "default"}                  | 409 | name-taken
          /datasets?skip=x   | a                                    | 400 | malformed-request
          /datasets          | [{"a":                               | 400 | malformed-file
          /plans | {"type": "polynomial", "coefficients": [0,0,0,0,1], "values": [1]} | 422 | profile-not-met
          """)
  void aProblemHasItsCodeAndNoFieldThatDoesNotApply(
      String path, String body, int status, String code) {
    JsonNode problem = master.post(path, body).expect(status);

    assertThat(problem.get("code").asString()).isEqualTo(code);
    assertThat(problem.propertyNames()).containsOnly("title", "status", "detail", "code");
  }

  @Test
  void aBadCellComesWithItsRowItsColumnAndOptionsThatGetPastIt() {
    String file = "a;b\n1;2\n1,250;2\n";

    JsonNode problem = master.post("/datasets", file).expect(422);

    assertThat(problem.get("code").asString()).isEqualTo("ambiguous-decimal");
    assertThat(problem.get("row").asInt()).isEqualTo(3);
    assertThat(problem.get("columns")).hasToString("[\"a\"]");
    assertThat(problem.get("cures"))
        .hasToString("[{\"decimal\":\"comma\"},{\"decimal\":\"point\"}]");
  }

  /**
   * Release 0.1.0's {@code predict} asks to ignore the label, and learns from these words that the
   * file has none. It reads no other phrase. It compares the first 20 characters of the name.
   */
  @Test
  void theReleasedCommandLineStillFindsItsPhrase() {
    for (String label : List.of("price", "a-very-long-name-".repeat(9))) {
      String detail = master.post("/datasets?ignore=id," + label, "id,a\nx,\ny,z\n").problem(422);

      assertThat(detail)
          .contains("no column \"" + label.substring(0, Math.min(20, label.length())));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "master-service, api.md",
    "tables, api.md",
    "analog-sharing, api.md",
    "compute-service, node-api.md"
  })
  void everyCodeIsInTheManual(String module, String page) throws IOException {
    Set<String> codes = new TreeSet<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String source = Files.readString(file);
        if (source.contains("Exception") || source.contains("Refusal")) {
          CODE.matcher(source).results().forEach(found -> codes.add("`" + found.group(1) + "`"));
        }
      }
    }

    assertThat(Files.readString(ROOT.resolve("docs").resolve(page))).contains(codes);
  }
}
