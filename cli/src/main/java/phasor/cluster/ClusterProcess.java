package phasor.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One process of the cluster. It can be stopped or killed, and started again on the same port. */
public abstract sealed class ClusterProcess permits PostgresProcess, ServiceProcess {
  static final Duration START_LIMIT = Duration.ofMinutes(5);
  static final Duration STOP_LIMIT = Duration.ofSeconds(10);

  final Workspace workspace;
  private final String name;
  private volatile @Nullable Process process;
  private long logStart;

  ClusterProcess(Workspace workspace, String name) {
    this.workspace = workspace;
    this.name = name;
  }

  /** Writes what the process needs into its folder, and gives its command. */
  abstract List<String> prepare() throws IOException;

  abstract boolean isReady();

  /** The signal on which the process ends in good order. */
  abstract String stopSignal();

  public String name() {
    return name;
  }

  /** The process's working folder. */
  public Path folder() {
    return workspace.dataDir().path().resolve(name);
  }

  /** The file with all that the process has printed, over all its starts. */
  public Path log() {
    return workspace.processes().log(name);
  }

  /** The id of the latest process. */
  public long pid() {
    return latest().pid();
  }

  public boolean isAlive() {
    Process current = process;
    return current != null && current.isAlive();
  }

  /** Completes with the exit status of the latest process. */
  public CompletableFuture<Integer> onExit() {
    return latest().onExit().thenApply(Process::exitValue);
  }

  private Process latest() {
    Process current = process;
    if (current == null) {
      throw new IllegalStateException(name + " has not been started.");
    }
    return current;
  }

  /** Starts the process unless it runs, and waits until it serves. */
  public void start() {
    launch();
    awaitReady();
  }

  /** Starts these at the same time, and fails as soon as one of them does. */
  static void startAll(List<ClusterProcess> members, DoubleConsumer progress) {
    CompletionService<ClusterProcess> starts =
        new ExecutorCompletionService<>(task -> new Thread(task).start());
    members.forEach(member -> starts.submit(member::start, member));
    try {
      for (int ready = 1; ready <= members.size(); ready++) {
        starts.take().get();
        progress.accept((double) ready / members.size());
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof ClusterException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("The cluster's start was interrupted.");
    }
  }

  /** Starts the process unless it runs, without waiting. */
  public synchronized void launch() {
    if (!isAlive()) {
      try {
        List<String> command = prepare();
        logStart = Files.exists(log()) ? Files.size(log()) : 0;
        process = workspace.processes().start(name, folder(), command);
      } catch (IOException e) {
        throw new ClusterException("Cannot start " + name + ".", e);
      }
    }
  }

  /** Waits until the process serves, and fails with the end of its log if it dies first. */
  public void awaitReady() {
    if (!Processes.await(this::hasStarted, START_LIMIT)) {
      throw new ClusterException(
          "%s did not become ready. The end of %s:%n%s".formatted(name, log(), lastWords()));
    }
  }

  boolean hasStarted() {
    if (!isAlive()) {
      throw new ClusterException(
          "%s ended with status %s while starting. The end of %s:%n%s"
              .formatted(name, latest().exitValue(), log(), lastWords()));
    }
    return isReady();
  }

  private synchronized String lastWords() {
    try (InputStream in = Files.newInputStream(log())) {
      in.skipNBytes(Math.max(logStart, Files.size(log()) - 65_536));
      List<String> lines =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("\t"))
              .map(line -> line.substring(0, Math.min(line.length(), 600)))
              .toList();
      return String.join("\n", lines.subList(Math.max(0, lines.size() - 8), lines.size()));
    } catch (IOException e) {
      return "(it cannot be read)";
    }
  }

  /** Asks the process to end, and kills it if it does not. */
  public void stop() {
    stopAll(List.of(this));
  }

  static void stopAll(List<? extends ClusterProcess> members) {
    List<? extends ClusterProcess> alive =
        members.stream().filter(ClusterProcess::isAlive).toList();
    for (ClusterProcess member : alive) {
      Processes.signal(member.latest(), member.stopSignal());
      member.thaw();
    }
    Processes.await(() -> alive.stream().noneMatch(ClusterProcess::isAlive), STOP_LIMIT);
    alive.forEach(ClusterProcess::kill);
  }

  /** Ends the process at once, as a crash would. */
  public void kill() {
    if (isAlive()) {
      Processes.kill(latest().toHandle());
      latest().onExit().join();
    }
  }

  /** Stops the process, if it runs, and starts it again. */
  public void restart() {
    stop();
    start();
  }

  /** Suspends the process: its connections stay open and nothing answers. */
  public void freeze() {
    Processes.signal(latest(), "STOP");
  }

  /** Lets a suspended process go on. */
  public void thaw() {
    Processes.signal(latest(), "CONT");
  }

  @Override
  public String toString() {
    return name;
  }
}
