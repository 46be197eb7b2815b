package phasor.system.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.cluster.NodeProcess;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

/** Clients that openapi-generator makes from the two specs compile, and work on a real cluster. */
@Tag("slow")
class GeneratedClientTest {
  private static final Path GENERATOR = Clusters.ROOT.resolve("system-tests/target/generator");
  private static final Path PROGRAMS =
      Clusters.ROOT.resolve("system-tests/src/test/resources/generated");
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final String BRIEF = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  @Test
  void javaUploadsBinaryFilesTrainsPagesAndReadsAProblem() throws IOException {
    Path gzipped = folder.resolve("wdbc.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzipped))) {
      Files.copy(Clusters.WDBC, out);
    }
    byte[] twoByTwo = {0, 0, 8, 2, 0, 0, 0, 2, 0, 0, 0, 2, -1, 0, -127, 4};
    Path pixels = Files.write(folder.resolve("pixels.idx"), twoByTwo);
    Path labels =
        Files.write(folder.resolve("labels.idx"), new byte[] {0, 0, 8, 1, 0, 0, 0, 2, 3, 7});

    JsonNode seen = java("master", "MasterUser", master(), gzipped, pixels, labels);

    assertThat(seen.get("rows").asInt()).isEqualTo(569);
    assertThat(seen.get("content").asString()).contains("255,0,3", "129,4,7");
    assertThat(seen.get("classes")).hasToString("[\"benign\",\"malignant\"]");
    assertThat(seen.get("coefficients").asInt()).isEqualTo(30);
    assertThat(seen.get("accuracy").asDouble()).isCloseTo(562 / 569.0, within(1e-12));
    assertThat(Api.vector(seen.get("center"))).containsExactly(new double[] {192, 2}, within(1e-9));
    assertThat(seen.get("noiseRatio").asDouble()).isEqualTo(1e9);
    assertThat(seen.get("paged").asBoolean()).isTrue();
    assertThat(seen.get("problem")).hasToString("[\"not-a-number\",2,[\"diagnosis\"]]");
    assertThat(seen.get("cure").asString()).isEqualTo("diagnosis");
  }

  @Test
  void javaEvaluatesOnANode() throws IOException {
    JsonNode seen = java("compute", "NodeUser", node());

    assertThat(seen.get("party").asString()).isEqualTo(Clusters.shared().node(1).party());
    assertThat(Api.matrix(seen.get("values"))).isDeepEqualTo(new double[][] {{1.5, 9}});
    assertThat(seen.get("status").asInt()).isEqualTo(404);
  }

  @Test
  void typeScriptUploadsTrainsAndReadsAProblem() throws IOException {
    JsonNode seen = typeScript("master", "master-user", master());

    assertThat(seen.get("slope").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(seen.get("code").asString()).isEqualTo("unknown-column");
  }

  @Test
  void typeScriptEvaluatesOnANode() throws IOException {
    JsonNode seen = typeScript("compute", "node-user", node());

    assertThat(Api.matrix(seen.get("values"))).isDeepEqualTo(new double[][] {{1.5, 9}});
  }

  private JsonNode java(String spec, String program, Map<String, String> at, Path... files)
      throws IOException {
    generate(spec, "java", "--library", "native");
    String libraries = GENERATOR.resolve("lib") + File.separator + "*";
    List<Path> sources;
    try (Stream<Path> all = Files.walk(folder.resolve("src/main/java"))) {
      sources = all.filter(Files::isRegularFile).toList();
    }
    run(
            Map.of(),
            List.of(JDK.resolve("javac"), "-J" + BRIEF, "-encoding", "UTF-8", "-d", "classes"),
            List.of("-cp", libraries, PROGRAMS.resolve(program + ".java")),
            sources)
        .exits(0);
    String classPath = "classes" + File.pathSeparator + libraries;
    return run(at, List.of(JDK.resolve("java"), BRIEF, "-cp", classPath, program), List.of(files))
        .json();
  }

  private JsonNode typeScript(String spec, String program, Map<String, String> at)
      throws IOException {
    CommandRun.assumeInstalled("npx");
    generate(spec, "typescript-fetch");
    Files.copy(PROGRAMS.resolve(program + ".ts"), folder.resolve(program + ".ts"));
    run(
            Map.of(),
            List.of("npx", "--yes", "--package", "typescript@5.9.3", "tsc", "--strict"),
            List.of("--target", "es2022", "--module", "commonjs", program + ".ts"))
        .exits(0);
    return run(at, List.of("node", program + ".js")).json();
  }

  private void generate(String spec, String language, String... options) {
    run(
            Map.of(),
            List.of(
                JDK.resolve("java"), BRIEF, "-jar", GENERATOR.resolve("openapi-generator-cli.jar")),
            List.of("generate", "-i", Clusters.ROOT.resolve("openapi/" + spec + ".json")),
            List.of("-o", folder, "-g", language),
            List.of(options))
        .exits(0);
  }

  private CommandRun run(Map<String, String> environment, List<?>... words) {
    return new CommandRun(folder, environment, Stream.of(words).flatMap(List::stream).toList());
  }

  private static Map<String, String> master() {
    return CommandRun.at(Clusters.shared().master());
  }

  private static Map<String, String> node() {
    NodeProcess node = Clusters.shared().node(1);
    return Map.of("PHASOR_URL", node.url().toString(), "PHASOR_TOKEN", node.token());
  }
}
