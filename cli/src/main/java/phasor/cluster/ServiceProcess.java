package phasor.cluster;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A master or a node: a JVM that reads its settings from a file that only its owner can read. */
public abstract sealed class ServiceProcess extends ClusterProcess
    permits MasterProcess, NodeProcess {
  private static final Set<String> FIRST_OF_ROLES = Set.of("master", "node-1");

  private final Role role;
  private final int port;
  private final Map<String, String> overrides = new ConcurrentHashMap<>();
  private volatile @Nullable ClassArchive archive;
  private volatile @Nullable JobClassArchive jobArchive;

  ServiceProcess(Workspace workspace, String name, Role role, int port) {
    super(workspace, name);
    this.role = role;
    this.port = port;
  }

  abstract Map<String, String> settings();

  /** A path of the API that answers once the service serves. */
  abstract String apiProbe();

  /** The bearer token that this service accepts. */
  public abstract String token();

  public URI url() {
    return URI.create("http://" + Ports.HOST + ":" + port);
  }

  /** Changes a setting of this one process, from its next start. */
  public void set(String name, Object value) {
    overrides.put(name, value.toString());
  }

  @Override
  List<String> prepare() throws IOException {
    Properties settings = new Properties();
    settings.setProperty("server.address", Ports.HOST);
    settings.setProperty("server.port", Integer.toString(port));
    settings.setProperty("spring.main.banner-mode", "off");
    if (workspace.spec().isApiOnly()) {
      settings.setProperty("spring.profiles.active", "api-only");
    }
    settings.putAll(settings());
    settings.putAll(workspace.spec().settings(role));
    settings.putAll(overrides);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    settings.store(content, "Written anew at each start.");
    PrivateFiles.write(
        PrivateFiles.folder(folder()).resolve("application.properties"), content.toByteArray());
    Path temporary = PrivateFiles.folder(folder().resolve("tmp"));

    ServiceJar jar = ServiceJar.unpack(role, workspace.cache());
    ClassArchive classes = new ClassArchive(workspace, jar.libraries(), folder());
    archive = classes;

    List<String> command = new ArrayList<>();
    command.add(workspace.spec().java().toString());
    command.add("-Dprocess.name=" + workspace.mark() + "/" + name());
    command.add("-Djava.io.tmpdir=" + temporary);
    command.addAll(JvmFlags.of(role, workspace.nodes()));
    if (workspace.spec().isApiOnly()) {
      JobClassArchive jobClasses = new JobClassArchive(workspace, jar, classes.built());
      boolean savesForRole = workspace.spec().savesClasses() && FIRST_OF_ROLES.contains(name());
      jobArchive = savesForRole ? jobClasses : null;
      command.addAll(jobClasses.flags(savesForRole));
    } else {
      command.addAll(classes.flags());
    }
    command.addAll(workspace.spec().jvmFlags(role));
    command.addAll(workspace.spec().ownFlags(name()));
    command.addAll(jar.arguments());
    return command;
  }

  @Override
  boolean isReady() {
    if (workspace.spec().isApiOnly()) {
      return get(apiProbe()).isPresent();
    }
    boolean ready = get("/actuator/health").isPresent();
    if (ready) {
      Objects.requireNonNull(archive).started();
    }
    return ready;
  }

  /** Builds the class archive for later starts of this role. The service must have started. */
  public void buildArchive() {
    try {
      Objects.requireNonNull(archive).build();
    } catch (IOException e) {
      throw new ClusterException("Cannot build a class archive for " + name() + ".", e);
    }
  }

  /** Whether {@link #saveClasses} has anything to do. */
  public boolean hasClassesToSave() {
    JobClassArchive classes = jobArchive;
    return classes != null && classes.isWanted() && isAlive();
  }

  /** Saves the classes that this service has loaded, for later API-only starts of its role. */
  public void saveClasses() {
    try {
      if (hasClassesToSave()) {
        Objects.requireNonNull(jobArchive).save(pid());
      }
    } catch (IOException e) {
      throw new ClusterException("Cannot save the classes of " + name() + ".", e);
    }
  }

  /** The body of a successful answer. */
  Optional<byte[]> get(String path) {
    try {
      var request = (HttpURLConnection) url().resolve(path).toURL().openConnection(Proxy.NO_PROXY);
      request.setConnectTimeout(1_000);
      request.setReadTimeout(15_000);
      request.setRequestProperty("Authorization", "Bearer " + token());
      try (InputStream body = request.getInputStream()) {
        return Optional.of(body.readAllBytes());
      } finally {
        request.disconnect();
      }
    } catch (IOException notServing) {
      return Optional.empty();
    }
  }

  @Override
  String stopSignal() {
    return "TERM";
  }
}
