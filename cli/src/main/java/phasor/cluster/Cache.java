package phasor.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Unpacked programs, kept from one start to the next. It holds no data and is safe to delete. */
final class Cache {
  private static final Duration UNUSED = Duration.ofDays(30);

  /** Fills a new, empty folder. */
  interface Maker {
    void fill(Path folder) throws IOException;
  }

  private final Path root;
  private final Map<String, Object> locks = new ConcurrentHashMap<>();

  private Cache(Path root) {
    this.root = root;
  }

  static Path userFolder() {
    String base = System.getenv("XDG_CACHE_HOME");
    return (base == null || base.isEmpty()
            ? Installation.userHome().resolve(".cache")
            : Path.of(base))
        .resolve("phasor")
        .toAbsolutePath();
  }

  /** The user's cache, or one in the data folder for a user who has no home to write to. */
  static Cache open(Path dataDir) throws IOException {
    Path shared = userFolder().resolve("programs");
    return new Cache(isUsable(shared) ? shared : PrivateFiles.folder(dataDir.resolve("programs")));
  }

  private static boolean isUsable(Path folder) {
    try {
      return Files.isWritable(PrivateFiles.folder(folder));
    } catch (IOException e) {
      return false;
    }
  }

  /** The folder for one version of a program. Making it drops the program's other versions. */
  Path get(String program, String version, Maker maker) throws IOException {
    synchronized (locks.computeIfAbsent(program, key -> new Object())) {
      return find(program, version, maker);
    }
  }

  boolean has(String program, String version) {
    return Files.isDirectory(root.resolve(program + "@" + version));
  }

  private Path find(String program, String version, Maker maker) throws IOException {
    Path entry = root.resolve(program + "@" + version);
    if (!Files.isDirectory(entry)) {
      Path draft = Files.createTempDirectory(root, "draft");
      try {
        maker.fill(draft);
        Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
        prune(program, entry);
      } catch (IOException e) {
        // Another process may have made the same entry meanwhile, or be pruning too.
        if (!Files.isDirectory(entry)) {
          throw e;
        }
      } finally {
        PrivateFiles.delete(draft);
      }
    }
    return Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
  }

  private void prune(String program, Path current) throws IOException {
    Instant oldest = Instant.now().minus(UNUSED);
    try (Stream<Path> entries = Files.list(root)) {
      for (Path entry : entries.filter(path -> !path.equals(current)).toList()) {
        if (entry.getFileName().toString().startsWith(program + "@")
            || Files.getLastModifiedTime(entry).toInstant().isBefore(oldest)) {
          PrivateFiles.delete(entry);
        }
      }
    }
  }
}
