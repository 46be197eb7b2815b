package phasor.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.system.Clusters;
import phasor.system.CommandRun;

/** Runs the commands of the tutorial and the examples, as their pages print them. */
@Tag("slow")
class ManualTest {
  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(Clusters.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String output(Path folder, String script) {
    return new CommandRun(
            folder, CommandRun.at(Clusters.shared().master()), List.of("/bin/sh", "-ec", script))
        .exits(0)
        .out();
  }

  @Test
  void theTutorialsCommandsPrintWhatItShows(@TempDir Path folder) throws IOException {
    for (String name : List.of("phasor", "examples")) {
      Files.createSymbolicLink(folder.resolve(name), Clusters.ROOT.resolve(name));
    }
    // The shared cluster stands in for `up`, which has a test of its own.
    List<String> commands =
        blocks("docs/tutorial.md", "sh").stream()
            .filter(block -> !block.equals("./phasor up\n"))
            .toList();
    List<String> shown =
        blocks("docs/tutorial.md", "text").stream().flatMap(String::lines).toList();
    assertThat(shown).isNotEmpty();

    String output = output(folder, "exec 2>&1\n" + String.join("", commands));
    // An ellipsis stands for what is left out, or differs from run to run.
    assertThat(output)
        .containsSubsequence(
            shown.stream()
                .flatMap(Pattern.compile("…")::splitAsStream)
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"Train.java, sh", "train.py, python3", "train.sh, curl"})
  void anExampleTrainsScikitLearnsModel(String file, String needed) throws IOException {
    CommandRun.assumeInstalled(needed);
    String command =
        blocks("examples/README.md", "sh").stream()
            .filter(block -> block.contains(file))
            .findFirst()
            .orElseThrow();
    // scikit-learn's model is right on 562 of the 569 rows.
    assertThat(output(Clusters.ROOT, command)).containsPattern("accuracy\\W+0\\.987697715");
  }
}
