package phasor.owner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import phasor.study.key.Sha256;
import phasor.study.key.SigningKey;
import phasor.study.plan.StudyPlan;

/**
 * An owner's key, and its record of each study. They belong together: the key without the records
 * could be made to answer a round twice.
 */
public final class OwnerDirectory {
  /** A study to which this owner has consented. */
  public record JoinedStudy(StudyPlan plan, Instant time) {}

  private final Path root;
  private final Path studies;
  private final Path keyFile;

  public OwnerDirectory(Path root) {
    this.root = root;
    studies = root.resolve("studies");
    keyFile = root.resolve("owner.key");
  }

  /** The key, which is made on first use. */
  public SigningKey key() throws IOException {
    OwnerOnlyFiles.folder(studies);
    try (FileChannel channel = OwnerOnlyFiles.lockFile(studies.resolve("key.lock"))) {
      channel.lock();
      if (Files.notExists(keyFile)) {
        byte[] text = Base64.getEncoder().encode(SigningKey.fresh().exposeSecret());
        OwnerOnlyFiles.create(keyFile, text, studies);
      }
    }
    return existingKey().orElseThrow();
  }

  Optional<SigningKey> existingKey() throws IOException {
    if (Files.notExists(keyFile)) {
      return Optional.empty();
    }
    // A copy or a restored backup may have come with wider permissions.
    OwnerOnlyFiles.restrict(keyFile);
    try {
      String text = Files.readString(keyFile, ISO_8859_1).strip();
      return Optional.of(SigningKey.restore(Base64.getDecoder().decode(text)));
    } catch (IllegalArgumentException e) {
      throw OwnerException.refused(
          "The key in %s is damaged. Restore it, or use another --owner-dir for a new key."
              .formatted(keyFile));
    }
  }

  /** Oldest first. */
  public List<JoinedStudy> joined() throws IOException {
    List<JoinedStudy> joined = new ArrayList<>();
    try (Stream<Path> folders = Files.isDirectory(studies) ? Files.list(studies) : Stream.of()) {
      for (Path folder : folders.toList()) {
        Path consent = folder.resolve(StudyRecord.CONSENT);
        if (Files.isRegularFile(consent)) {
          StudyPlan plan = StudyPlan.parse(Files.readAllBytes(folder.resolve(StudyRecord.PLAN)));
          joined.add(new JoinedStudy(plan, Files.getLastModifiedTime(consent).toInstant()));
        }
      }
    }
    joined.sort(Comparator.comparing(JoinedStudy::time));
    return joined;
  }

  /** The bytes that this owner has sent in a round of a study. */
  public byte[] sent(Sha256 study, int round) throws IOException {
    try (StudyRecord record = open(study)) {
      return record.recordedContribution(round).orElseThrow();
    }
  }

  StudyRecord open(Sha256 study) throws IOException {
    return new StudyRecord(
        OwnerOnlyFiles.folder(OwnerOnlyFiles.folder(studies).resolve(study.hex())));
  }

  @Override
  public String toString() {
    return root.toString();
  }
}
