package phasor.table.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  @TempDir Path directory;

  @Test
  void anyRangeReadsBackAsItWasWritten() {
    Random random = new Random(1);
    byte[] bytes = new byte[300_001];
    random.nextBytes(bytes);
    try (Spool spool = new Spool(directory)) {
      spool.append(bytes, bytes.length);
      for (int i = 0; i < 200; i++) {
        int from = random.nextInt(bytes.length);
        int length = random.nextInt(1 + (bytes.length - from >> i % 12));
        assertThat(spool.read(from, length))
            .isEqualTo(Arrays.copyOfRange(bytes, from, from + length));
      }
    }
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "It finds the nameless file through /proc.")
  void theDiskHoldsOnlyCiphertextInAFileWithNoName() throws IOException {
    byte[] plain = "a marker value, ".repeat(10_000).getBytes(ISO_8859_1);
    try (Spool one = new Spool(directory);
        Spool other = new Spool(directory)) {
      one.append(plain, plain.length);
      other.append(plain, plain.length);
      assertThat(directory).isEmptyDirectory();
      List<String> files = openFiles();
      assertThat(files)
          .hasSize(2)
          .doesNotHaveDuplicates()
          .noneMatch(file -> file.contains("marker"));
      assertThat(files.get(0).substring(1 << 16))
          .hasSize(1 << 16)
          .doesNotContain(files.get(0).substring(0, 16));
    }
    assertThat(openFiles()).isEmpty();
  }

  @Test
  void aDirectoryThatCannotBeUsedIsNotTheFilesFault() {
    try (Spool spool = new Spool(directory.resolve("absent"))) {
      assertThatThrownBy(() -> spool.append(new byte[1 << 17], 1 << 17))
          .isInstanceOf(SpoolException.class);
    }
  }

  private List<String> openFiles() throws IOException {
    List<String> contents = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        if (isInDirectory(descriptor)) {
          contents.add(Files.readString(descriptor, ISO_8859_1));
        }
      }
    }
    return contents;
  }

  private boolean isInDirectory(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).startsWith(directory.toRealPath());
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
