package phasor.owner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import phasor.study.key.Sha256;

/**
 * What an owner has agreed to in one study, and every byte that it has sent. Nothing here is ever
 * replaced, and one process at a time may hold it.
 */
final class StudyRecord implements AutoCloseable {
  static final String PLAN = "plan.json";
  static final String CONSENT = "consent";

  private final Path folder;
  private final FileChannel lock;

  StudyRecord(Path folder) throws IOException {
    this.folder = folder;
    lock = OwnerOnlyFiles.lockFile(folder.resolve("lock"));
    if (!tryLock()) {
      lock.close();
      throw OwnerException.refused(
          "Another `phasor study join` is running for this study. Use it.");
    }
  }

  /** The digest of the rows to which the user consented, if it has. */
  Optional<String> consentedRows() throws IOException {
    return read(CONSENT).map(bytes -> new String(bytes, ISO_8859_1).strip());
  }

  void consent(byte[] plan, Sha256 rows) throws IOException {
    keep(PLAN, () -> plan);
    keep(CONSENT, () -> rows.hex().getBytes(ISO_8859_1));
  }

  /** The one contribution to a round: the recorded one, or else a new one, once it is on disk. */
  byte[] contribution(int round, Supplier<byte[]> make) throws IOException {
    return keep("round-" + round, make);
  }

  Optional<byte[]> recordedContribution(int round) throws IOException {
    return read("round-" + round);
  }

  Path keepResult(byte[] json) throws IOException {
    keep("result.json", () -> json);
    return folder.resolve("result.json");
  }

  private byte[] keep(String name, Supplier<byte[]> make) throws IOException {
    Optional<byte[]> recorded = read(name);
    if (recorded.isPresent()) {
      return recorded.get();
    }
    byte[] content = make.get();
    OwnerOnlyFiles.create(folder.resolve(name), content, folder);
    return content;
  }

  /** A file that is there but cannot be read is an error, and never counts as absent. */
  private Optional<byte[]> read(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.notExists(file) ? Optional.empty() : Optional.of(Files.readAllBytes(file));
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
