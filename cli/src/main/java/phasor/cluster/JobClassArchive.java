package phasor.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a service loads for one command, saved from its JVM after a job. It lies on top
 * of the {@link ClassArchive} if there is one, and adds what that lacks: Phasor's own code, and all
 * that only a request loads. It takes seconds to save, and a rebuild outdates it.
 */
final class JobClassArchive {
  private static final String ARCHIVE = "classes.jsa";

  private final Workspace workspace;
  private final @Nullable Path base;
  private final Path jcmd;
  private final String name;
  private final String version;

  JobClassArchive(Workspace workspace, ServiceJar jar, @Nullable Path base) throws IOException {
    this.workspace = workspace;
    this.base = base;
    Path java = workspace.spec().java().toRealPath();
    jcmd = java.resolveSibling("jcmd");
    name = "job-classes-" + PrivateFiles.digest(java + " " + Installation.jar(jar.role()));
    // An archive serves only the very JVM and the very files that it was made from.
    version =
        PrivateFiles.digest(
            ClassArchive.stamp(java)
                + ClassArchive.stamp(jar.libraries())
                + ClassArchive.stamp(jar.service())
                + (base == null ? "" : ClassArchive.stamp(base)));
  }

  /**
   * The JVM flags that use what archives there are.
   *
   * @param maySave whether this JVM should get ready to {@link #save}, which slows it a little
   */
  List<String> flags(boolean maySave) throws IOException {
    List<String> archives = new ArrayList<>();
    if (base != null) {
      archives.add(base.toString());
    }
    if (workspace.cache().has(name, version)) {
      Path archive = workspace.cache().get(name, version, folder -> {}).resolve(ARCHIVE);
      if (Files.exists(archive)) {
        archives.add(archive.toString());
      }
    }
    List<String> flags = new ArrayList<>();
    if (!archives.isEmpty()) {
      flags.add("-XX:SharedArchiveFile=" + String.join(File.pathSeparator, archives));
    }
    if (maySave && isWanted()) {
      flags.add("-XX:+RecordDynamicDumpInfo");
    }
    return flags;
  }

  boolean isWanted() {
    return !workspace.cache().has(name, version) && Files.isExecutable(jcmd);
  }

  /** A JVM that cannot make an archive leaves the folder empty, and is not asked again. */
  void save(long pid) throws IOException {
    workspace
        .cache()
        .get(
            name,
            version,
            folder -> {
              Path archive = folder.resolve(ARCHIVE);
              List<String> command =
                  List.of(
                      jcmd.toString(),
                      Long.toString(pid),
                      "VM.cds dynamic_dump \"" + archive + "\"");
              if (!workspace.processes().run(name, command)) {
                Files.deleteIfExists(archive);
              }
            });
  }
}
