package phasor.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Clusters;
import phasor.system.CommandRun;

class StudyDemoTest {
  @Test
  @Tag("slow")
  void itShowsRsPooledModelAndAShareAndLeavesNothing(@TempDir Path temporary) {
    Clusters.awaitArchives();
    Map<String, String> environment = Map.of("PHASOR_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);

    String report = CommandRun.phasor(environment, "demo", "--study").exits(0).out();

    // R's interval for the pooled rows is 0.330 to 0.916, around 0.623.
    assertThat(report)
        .containsPattern("smoker=yes +1.86 \\(1.39-2.50\\)\\*( +\\S+ \\(\\S+){3}\n")
        .containsPattern("ward=surgical .* no such patients ")
        .containsPattern("rows +\\d+ +\\S+e1\\d\\d [-+] \\S+ i +995")
        .containsIgnoringWhitespaces("protects nothing");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void itTakesNoImages() {
    assertThat(CommandRun.phasor(Map.of(), "demo", "--study", "--mnist", ".").exits(2).err())
        .contains("--study");
  }
}
