package phasor.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Class-data sharing for a service's libraries. The first start lists the classes that it loads,
 * which costs nothing. A later one archives them, and from then on the JVM maps them in ready-made.
 */
final class ClassArchive {
  private static final String ARCHIVE = "classes.jsa";

  private final Workspace workspace;
  private final Path libraries;
  private final Path recording;
  private final String name;

  ClassArchive(Workspace workspace, Path libraries, Path serviceFolder) throws IOException {
    this.workspace = workspace;
    this.libraries = libraries;
    this.recording = serviceFolder.resolve("classes.list");
    // An archive serves only the very JVM and the very files that it was made from.
    Path java = workspace.spec().java().toRealPath();
    this.name = "classes-" + PrivateFiles.digest(stamp(java) + stamp(libraries));
  }

  static String stamp(Path file) throws IOException {
    return file + " " + Files.getLastModifiedTime(file);
  }

  private Path list() {
    return libraries.resolveSibling(name + ".list");
  }

  /** The JVM flags that use the archive, or that prepare for it. */
  List<String> flags() throws IOException {
    Files.deleteIfExists(recording);
    if (!Files.exists(list())) {
      return List.of("-XX:DumpLoadedClassList=" + recording);
    }
    if (workspace.spec().buildsArchives()) {
      build();
    }
    Path archive = built();
    return archive == null ? List.of() : List.of("-XX:SharedArchiveFile=" + archive);
  }

  /** The archive, if it has been made. */
  @Nullable Path built() throws IOException {
    Path archive = workspace.cache().has(name, "1") ? build() : null;
    return archive != null && Files.exists(archive) ? archive : null;
  }

  /** The archive, made from the list unless it has been. */
  Path build() throws IOException {
    return workspace.cache().get(name, "1", this::dump).resolve(ARCHIVE);
  }

  /** Keeps the list of a service that has started well. */
  void started() {
    try {
      if (Files.exists(recording) && !Files.exists(list())) {
        String soFar = Files.readString(recording, ISO_8859_1);
        PrivateFiles.write(
            list(), soFar.substring(0, soFar.lastIndexOf('\n') + 1).getBytes(ISO_8859_1));
      }
    } catch (IOException e) {
      throw new ClusterException("Cannot write " + list() + ".", e);
    }
  }

  /** A JVM that cannot make an archive leaves the folder empty, and is not asked again. */
  private void dump(Path folder) throws IOException {
    List<String> command =
        List.of(
            workspace.spec().java().toString(),
            "-Xshare:dump",
            "--add-modules=jdk.incubator.vector",
            "-XX:SharedClassListFile=" + list(),
            "-XX:SharedArchiveFile=" + folder.resolve(ARCHIVE),
            "-cp",
            libraries.toString());
    if (!workspace.processes().run(name, command)) {
      Files.deleteIfExists(folder.resolve(ARCHIVE));
    }
  }
}
