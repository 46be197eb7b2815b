package phasor.cluster;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A cluster's folder, held under a lock, with the secrets that must outlive a restart. */
final class DataDir implements AutoCloseable {
  private static final String FORMAT = "1";
  private static final SecureRandom RANDOM = new SecureRandom();

  // Closing any channel to a file drops this process's lock on it, so never open a second one.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;
  private final Properties state = new Properties();

  private DataDir(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static DataDir lock(Path folder) throws IOException {
    Path path = PrivateFiles.folder(folder).toRealPath();
    if (!HELD.add(path)) {
      throw inUse(path);
    }
    DataDir held = null;
    try {
      held =
          new DataDir(
              path,
              FileChannel.open(
                  path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
      held.load();
      return held;
    } catch (IOException | RuntimeException e) {
      if (held != null) {
        held.lock.close();
      }
      HELD.remove(path);
      throw e;
    }
  }

  private static ClusterException inUse(Path path) {
    return new ClusterException(
        "Another Phasor cluster is running in %s. Stop it, or choose another folder with --data-dir."
            .formatted(path));
  }

  private void load() throws IOException {
    if (lock.tryLock() == null) {
      throw inUse(path);
    }
    if (Files.exists(stateFile())) {
      try (InputStream in = Files.newInputStream(stateFile())) {
        state.load(in);
      }
    } else if (Files.exists(path.resolve("postgres"))) {
      throw new ClusterException(
          "%s is missing, and the database cannot be read without it. Restore it, or choose an empty folder with --data-dir."
              .formatted(stateFile()));
    }
    if (!FORMAT.equals(remember("format", () -> FORMAT))) {
      throw new ClusterException(
          path + " was written by a newer Phasor. Use that one, or choose another folder.");
    }
  }

  private Path stateFile() {
    return path.resolve("secrets.properties");
  }

  Path path() {
    return path;
  }

  /** The token or password of this name, made at first use. */
  String token(String name) {
    return remember(name, () -> HexFormat.of().formatHex(random()));
  }

  String encryptionKey() {
    return remember("encryption-key", () -> Base64.getEncoder().encodeToString(random()));
  }

  private static byte[] random() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  synchronized String remember(String name, Supplier<String> first) {
    String known = state.getProperty(name);
    return known == null ? put(name, first.get()) : known;
  }

  synchronized String put(String name, String value) {
    state.setProperty(name, value);
    try {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      state.store(content, "This cluster's secrets. Its database cannot be read without them.");
      PrivateFiles.write(stateFile(), content.toByteArray());
    } catch (IOException e) {
      throw new ClusterException("Cannot write " + stateFile() + ".", e);
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    HELD.remove(path);
  }
}
