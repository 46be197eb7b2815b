package phasor.system.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Clusters;
import phasor.system.CommandRun;

@Tag("slow")
class PackageTest {
  private static final String NAME = "phasor-" + System.getProperty("phasor.version");

  @Test
  void theDemoRunsFromAnyFolderThroughALinkAndLeavesNothing(@TempDir Path folder)
      throws IOException {
    Path archive = Clusters.ROOT.resolve("distribution/target/" + NAME + ".tar.gz");
    assumeTrue(
        Files.exists(archive) || System.getProperty("quick") == null,
        "this quick build made no archive");
    Clusters.awaitArchives();
    Path unpacked = Files.createDirectory(folder.resolve("my programs"));
    new CommandRun(unpacked, Map.of(), List.of("tar", "xzf", archive)).exits(0);
    assertThat(unpacked.resolve(NAME + "/LICENSE")).content().contains("Apache License");
    Path link =
        Files.createSymbolicLink(folder.resolve("phasor"), unpacked.resolve(NAME + "/phasor"));
    Path temporary = Files.createDirectory(folder.resolve("tmp"));

    Map<String, String> environment = Map.of("PHASOR_JAVA_OPTS", "-Djava.io.tmpdir=tmp");
    String report = new CommandRun(folder, environment, List.of(link, "demo")).exits(0).out();

    Matcher row = Pattern.compile("two-round +(\\S+)% +(\\S+)% +(\\S+)").matcher(report);
    assertThat(row.find()).as(report).isTrue();
    assertThat(row.group(1)).isEqualTo(row.group(2));
    assertThat(Double.parseDouble(row.group(1))).isGreaterThan(95);
    assertThat(Double.parseDouble(row.group(3))).isLessThan(1e-6);
    assertThat(report)
        .containsPattern("mean_radius +17.99 +\\S+e\\d+ [-+] \\S+ i")
        .contains("1.0e-15", "protects nothing");
    assertThat(temporary).isEmptyDirectory();
  }
}
