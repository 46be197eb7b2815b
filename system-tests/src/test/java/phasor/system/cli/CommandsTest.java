package phasor.system.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static phasor.system.Clusters.WDBC;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

/** What the tutorial does not show: odd files, JSON, mistakes and Ctrl-C. */
@Tag("slow")
class CommandsTest {
  private final Map<String, String> master = CommandRun.at(Clusters.shared().master());
  private final Api api = Clusters.api();
  @TempDir private Path folder;

  private CommandRun phasor(Object... arguments) {
    return CommandRun.phasor(master, arguments);
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private List<String> datasetNames() {
    return api.get("/datasets?limit=1000")
        .get("items")
        .valueStream()
        .map(d -> d.path("name").asString(""))
        .toList();
  }

  @Test
  void aQuantityGetsLinearRegressionAndNewRowsAreMatchedByName() throws IOException {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    "r%d,%d,%s,%s"
                        .formatted(
                            i, i, i % 3 == 0 ? "north" : "south", 2.5 * i + (i % 3 == 0 ? 8 : 1)))
            .collect(Collectors.joining("\n", "id,size,town,y\n", "\n"));
    JsonNode result =
        phasor(
                "train",
                file("homes.csv", rows),
                "-l",
                "y",
                "--ignore",
                "id",
                "--categorical",
                "town",
                "--json")
            .json();
    assertThat(result.at("/coefficients/0/0").asDouble()).isCloseTo(2.5, within(1e-8));

    Path unlabelled = file("new homes.csv", "town,size\nsouth,100\nnorth,0\n");
    List<String> lines =
        phasor("predict", unlabelled, "--model", result.get("model").asString())
            .exits(0)
            .out()
            .lines()
            .toList();
    assertThat(lines).hasSize(3).startsWith("prediction");
    assertThat(Double.parseDouble(lines.get(1))).isCloseTo(251, within(1e-6));
    assertThat(Double.parseDouble(lines.get(2))).isCloseTo(8, within(1e-6));
    assertThat(datasetNames()).contains("homes.csv").doesNotContain("new homes.csv");
  }

  @Test
  void anUntidyFileNeedsNoFlagAndEachNewRowKeepsItsPlaceAndItsId() throws IOException {
    // y = 2·size + 0.5, and 10 more in the north. The mean size is 3.
    Path training =
        file(
            "untidy.csv",
            "id,size,home town,y\na,1,south,2.5\nb,2,north,14.5\nc,4,south,8.5\nd,5,north,20.5\n");
    CommandRun strict = phasor("train", training, "-l", "y", "--no-auto").exits(1);
    assertThat(strict.err())
        .contains("untidy.csv: Row 2", "Try: --categorical='home town' --ignore=id", "Try: --auto");

    Path test = file("test.csv", "y,home town,size\n16.5,North,\n");
    JsonNode result = phasor("train", training, "-l", "y", "--test", test, "--json").json();
    assertThat(result.at("/metrics/test/rmse").asDouble()).isCloseTo(0, within(1e-7));

    Path later = file("later.csv", "ID,size,home town,y\n=1+1,,north,?\n,,,\nTotal,10,south,\n");
    List<String[]> rows =
        phasor("predict", later, "-m", result.get("model").asString(), "--keep", "id")
            .exits(0)
            .out()
            .lines()
            .map(line -> line.split(","))
            .toList();
    assertThat(rows).extracting(row -> row[0]).containsExactly("ID", "'=1+1", "", "Total");
    assertThat(rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[1])).toArray())
        .containsExactly(new double[] {16.5, 11.5, 20.5}, within(1e-7));
  }

  @Test
  void aFilesTextReachesNeitherTheTerminalNorASpreadsheetAsACommand() throws IOException {
    Path hostile = file("hostile.csv", "a\u009b2J\u202e,@y\n1,=1+1\n2,=1+1\n3,@b\n4,@b\n");
    CommandRun train = phasor("train", hostile, "--label", "@y").exits(0);
    assertThat(train.out()).contains("a\\u009b2J\\u202e").doesNotContain("\u009b", "\u202e");

    String model = train.out().replaceFirst("(?s).*--model (\\S+).*", "$1");
    Path scores = folder.resolve("scores.csv");
    phasor("predict", hostile, "-m", model, "-o", scores).exits(0);
    assertThat(Files.readAllLines(scores))
        .extracting(line -> line.split(",")[0])
        .containsExactly("prediction", "'=1+1", "'=1+1", "'@b", "'@b");
  }

  @Test
  void aRefusedJobSaysWhyAndLeavesNoDataset() throws IOException {
    CommandRun run =
        phasor(
            "train",
            Files.copy(WDBC, folder.resolve("refused.csv")),
            "-l",
            "diagnosis",
            "--colluders",
            2,
            "--json");
    assertThat(run.exits(1).err()).contains("5 parties");
    assertThat(run.out()).isEmpty();
    assertThat(datasetNames()).doesNotContain("refused.csv");
  }

  @Test
  void eachKindOfMistakeHasItsMessageAndExitCode() throws IOException {
    assertThat(phasor("train", WDBC, "--label", "diagnosys").exits(1).err()).contains("diagnosys");
    assertThat(phasor("train", "absent.csv", "--label", "y").exits(2).err())
        .contains("no file absent.csv");
    assertThat(phasor("trian").exits(2).err()).contains("Did you mean", "train");
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertThat(phasor("up", "--port", busy.getLocalPort(), "--data-dir", folder).exits(3).err())
          .contains("Port " + busy.getLocalPort() + " is already in use");
    }
  }

  @Test
  void bashCompletesCommandsAndFlags() {
    CommandRun.assumeInstalled("bash");
    String script =
        """
        eval "$(./phasor completion)"
        COMP_WORDS=(phasor train --collu) COMP_CWORD=2 COMP_LINE='phasor train --collu'
        _complete_phasor
        echo "${COMPREPLY[@]}"
        """;
    assertThat(
            new CommandRun(Clusters.ROOT, Map.of(), List.of("bash", "-c", script)).exits(0).out())
        .isEqualTo("--colluders\n");
  }

  @Test
  void ctrlCCancelsTheJob() {
    String dataset = api.upload(WDBC, "label=diagnosis");
    try (CommandRun train = CommandRun.longTraining(master, dataset)) {
      train.runsUntil("training to begin", () -> train.err().contains("Training"));
      train.pressCtrlC();
      String job = train.exits(130).err().replaceFirst("(?s).*Cancelled job (\\S+)\\.\n", "$1");
      assertThat(api.ended(job).get("state").asString()).isEqualTo("cancelled");
    }
  }
}
