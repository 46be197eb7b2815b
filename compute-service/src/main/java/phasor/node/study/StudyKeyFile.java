package phasor.node.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.DependsOn;
import org.springframework.stereotype.Component;
import phasor.node.BadSetting;
import phasor.node.NodeSettings;
import phasor.study.key.PartyKey;
import phasor.study.key.PartySecret;

/**
 * The party's secret for studies: a file of 64 random bytes in base64, which the node makes at its
 * first start. The master's operator must never see it.
 */
@Component
@DependsOn("dataDirectory")
public final class StudyKeyFile {
  private final PartySecret secret;

  StudyKeyFile(NodeSettings settings) {
    Path file = location(settings).toAbsolutePath();
    try {
      if (Files.notExists(file)) {
        create(file);
      }
      String text = Files.readString(file, ISO_8859_1).replaceAll("\\s", "");
      secret = new PartySecret(Base64.getDecoder().decode(text));
    } catch (IOException e) {
      throw new BadSetting(
          "The study key " + file + " cannot be read or made: " + e,
          "Set phasor.node.study-key-file to a file that this user can read, or can create.");
    } catch (IllegalArgumentException e) {
      throw new BadSetting(
          "The study key " + file + " is not 64 bytes in base64.",
          "Restore it. Or delete it for a new key, which cannot serve studies that name the old.");
    }
    LoggerFactory.getLogger(StudyKeyFile.class)
        .info("The fingerprint of this party's study key is {}", publicKey().fingerprint());
  }

  public PartyKey publicKey() {
    return secret.publicKey();
  }

  PartySecret secret() {
    return secret;
  }

  /** A shared key that is there but cannot be read is an error, and never counts as absent. */
  private static Path location(NodeSettings settings) {
    Path shared = settings.sharedStudyKeyFile();
    return shared != null && !Files.notExists(shared)
        ? shared
        : Objects.requireNonNullElse(
            settings.studyKeyFile(), Path.of(settings.dataDir(), "study.key"));
  }

  private static void create(Path file) throws IOException {
    byte[] secret = new byte[PartySecret.BYTES];
    new SecureRandom().nextBytes(secret);
    // On POSIX a temporary file is readable by its owner alone.
    Path draft = Files.createTempFile(file.resolveSibling("."), ".study", ".tmp");
    try {
      Files.writeString(draft, Base64.getEncoder().encodeToString(secret) + "\n", WRITE, SYNC);
      Files.move(draft, file);
    } catch (FileAlreadyExistsException e) {
      LoggerFactory.getLogger(StudyKeyFile.class).debug("Another replica made the key first");
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
