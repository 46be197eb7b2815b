package phasor.node.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.http.HttpStatus;
import phasor.node.NodeSettings;

class DataDirectoryTest {
  @TempDir private Path data;

  private DataDirectory open(String party) throws IOException {
    return new DataDirectory(
        new NodeSettings(
            party, List.of(), null, data.toString(), null, null, null, null, null, Duration.ZERO));
  }

  @Test
  void itServesOnePartyOnly() throws IOException {
    open("party-1").close();

    assertThatThrownBy(() -> open("party-2")).hasMessageContaining("belongs to party-1");
    assertThatThrownBy(() -> open("")).hasMessageContaining("does not know its party");
    open("party-1").close();
  }

  @Test
  void itServesOneNodeAtATime() throws IOException {
    DataDirectory first = open("party-1");
    assertThatThrownBy(() -> open("party-1")).hasMessageContaining("Another node");
    first.close();
  }

  @Test
  void sharesOfAnUnknownPartyAreNotAdopted() throws IOException {
    try (DataDirectory directory = open("party-1")) {
      Path file = directory.file(new BlockId(UUID.randomUUID(), 0));
      Files.createDirectories(file.getParent());
      Files.createFile(file);
    }
    Files.delete(data.resolve("node.properties"));

    assertThatThrownBy(() -> open("party-2")).hasMessageContaining("whose they are");
  }

  @Test
  void aNewerFormatIsLeftAlone() throws IOException {
    Files.writeString(data.resolve("node.properties"), "format=2\nparty=party-1\ninstance=a");

    assertThatThrownBy(() -> open("party-1")).hasMessageContaining("newer release");
  }

  @Test
  void aFullDiskIsToldFromAFailingOne() {
    assertThat(DiskErrors.problem(new IOException("No space left on device")).status())
        .isEqualTo(HttpStatus.INSUFFICIENT_STORAGE);
    assertThat(DiskErrors.problem(new IOException("Input/output error")).status())
        .isEqualTo(HttpStatus.SERVICE_UNAVAILABLE);
  }
}
