package phasor.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** A data directory that a node of release 0.1.0 wrote. */
class ReleasedDataDirectoryTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("phasor.root"), "compatibility/0.1.0/nodes/node-1");
  private static final int LABEL_BYTES = 28;
  private static final int CHECKSUM_BYTES = 4;

  @Test
  void theNodeKeepsItsIdentityAndServesEveryBlock(@TempDir Path data) throws IOException {
    FileSystemUtils.copyRecursively(RELEASED, data);
    List<Path> blocks;
    try (Stream<Path> files = Files.walk(RELEASED)) {
      blocks = files.filter(file -> file.toString().endsWith(".block")).toList();
    }
    assertThat(blocks).isNotEmpty();

    try (TestNode node = new TestNode(data)) {
      String instance = node.send("GET", "/identity").ok().json().get("instance").asString();
      assertThat(Files.readAllLines(RELEASED.resolve("node.properties")))
          .contains("instance=" + instance);
      for (Path block : blocks) {
        String number = block.getFileName().toString().replace(".block", "");
        String path = "/shares/" + block.getParent().getFileName() + "/blocks/" + number;
        byte[] file = Files.readAllBytes(block);
        assertThat(node.send("GET", path).ok().body())
            .isEqualTo(Arrays.copyOfRange(file, LABEL_BYTES, file.length - CHECKSUM_BYTES));
      }
    }
  }
}
