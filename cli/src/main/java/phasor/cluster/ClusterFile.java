package phasor.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The content of {@code cluster.json}, by which other programs find a running cluster. */
public record ClusterFile(URI url, String token, long pid, List<Entry> nodes) {
  static final String NAME = "cluster.json";

  /** A node's process. */
  public record Entry(String name, URI url, long pid) {}

  /** Writes the file, and notes its folder for {@link #latest}. */
  public static ClusterFile publish(LocalCluster cluster) {
    MasterProcess master = cluster.master();
    List<Entry> nodes =
        cluster.nodes().stream()
            .map(node -> new Entry(node.name(), node.url(), node.pid()))
            .toList();
    ClusterFile file = new ClusterFile(master.url(), master.token(), master.pid(), nodes);
    try {
      String json = JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(file);
      if (Files.isWritable(Cache.userFolder())) {
        PrivateFiles.write(pointer(), cluster.dataDir().toString().getBytes(UTF_8));
      }
      PrivateFiles.write(cluster.dataDir().resolve(NAME), (json + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new ClusterException("Cannot write " + NAME + ".", e);
    }
    return file;
  }

  /** The cluster in this folder, if its master runs. A file left by a crash does not count. */
  public static Optional<ClusterFile> running(Path dataDir) {
    try {
      Path folder = dataDir.toRealPath();
      ClusterFile file =
          JsonMapper.shared()
              .readValue(Files.readAllBytes(folder.resolve(NAME)), ClusterFile.class);
      return ProcessHandle.of(file.pid())
          .filter(master -> Processes.belongsTo(master, folder))
          .map(master -> file);
    } catch (IOException | JacksonException absent) {
      return Optional.empty();
    }
  }

  /** The cluster that this user published last, in whatever folder, if it still runs. */
  public static Optional<ClusterFile> latest() {
    try {
      return running(Path.of(Files.readString(pointer())));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private static Path pointer() {
    return Cache.userFolder().resolve("latest-cluster");
  }

  @Override
  public String toString() {
    return url.toString();
  }
}
