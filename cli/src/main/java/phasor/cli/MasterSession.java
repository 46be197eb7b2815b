package phasor.cli;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.client.Dataset;
import phasor.client.Job;
import phasor.client.PhasorClient;
import phasor.client.PhasorException;
import phasor.client.Upload;
import phasor.cluster.ClusterException;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.cluster.ServiceProcess;

/**
 * Connects a command to a master, and starts a local cluster if there is none. However the command
 * ends, Ctrl-C included, its unfinished job is cancelled, the uploads that it does not keep are
 * deleted, and a cluster that it started stops.
 */
final class MasterSession implements AutoCloseable {
  private static final int TIDY_SECONDS = 10;

  private final PhasorClient client;
  private final @Nullable LocalCluster own;
  private final Terminal terminal;
  private final Set<String> unkept = ConcurrentHashMap.newKeySet();
  private final Object submitting = new Object();
  private volatile @Nullable String unfinished;
  private volatile Progress progress = Progress.none();
  private volatile boolean tidied;
  private volatile boolean ranJob;

  private MasterSession(PhasorClient client, @Nullable LocalCluster own, Terminal terminal) {
    this.client = client;
    this.own = own;
    this.terminal = terminal;
    if (own == null) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::tidy, "tidy"));
    } else {
      own.beforeClose(this::tidy);
    }
  }

  static MasterSession to(PhasorClient client, Terminal terminal) {
    return new MasterSession(client, null, terminal);
  }

  static MasterSession starting(ClusterSpec spec, Terminal terminal) {
    LocalCluster cluster = LocalClusterLauncher.start(spec.once().apiOnly(), terminal);
    var client = new PhasorClient(cluster.master().url(), cluster.master().token());
    return new MasterSession(client, cluster, terminal);
  }

  PhasorClient client() {
    return client;
  }

  /** Uploads a file for this command alone, unless {@link #keepUploads} follows. */
  Dataset upload(Upload upload) {
    String file = upload.file().getFileName() + ": ";
    Dataset dataset;
    try {
      dataset = client.upload(upload);
    } catch (PhasorException e) {
      if (!Set.of(400, 413, 422).contains(e.status().orElse(0))) {
        throw e;
      }
      throw new CommandException(ExitCode.FAILED, file + e.getMessage() + CureFlags.of(e.cures()));
    }
    unkept.add(dataset.id());
    terminal.note(
        "Read %s: %s, %s."
            .formatted(
                dataset.title(),
                Text.count(dataset.rows(), "row"),
                Text.count(dataset.features(), "feature")));
    dataset.warnings().forEach(warning -> terminal.warn(file + warning));
    return dataset;
  }

  void keepUploads() {
    unkept.clear();
  }

  /** Starts a job that belongs to this command. */
  Job start(Supplier<Job> submission) {
    synchronized (submitting) {
      if (tidied) {
        throw new CommandException(ExitCode.FAILED, "Interrupted.");
      }
      Job job = submission.get();
      unfinished = job.id();
      return job;
    }
  }

  /** Shows a job's progress until it has succeeded, and then its warnings. */
  Job follow(String job, String title) {
    Job[] latest = new Job[1];
    try (Progress shown = terminal.progress(title)) {
      progress = shown;
      Job done =
          client.await(
              job,
              state -> {
                latest[0] = state;
                shown.show(state.progress());
              });
      ranJob = true;
      return done;
    } finally {
      if (latest[0] != null && latest[0].ended() && !tidied) {
        unfinished = null;
        latest[0].warnings().forEach(terminal::warn);
      }
    }
  }

  /** Whether every node runs on the master's machine. */
  boolean isOneMachine() {
    return client.nodes().stream()
        .allMatch(
            node -> node.url().matches("https?://(127\\.[\\d.]+|localhost|\\[::1])([:/].*)?"));
  }

  /** A master that no longer answers must not keep the command from ending. */
  private synchronized void tidy() {
    if (!tidied) {
      tidied = true;
      progress.close();
      boolean done =
          CompletableFuture.supplyAsync(this::undo)
              .completeOnTimeout(false, TIDY_SECONDS, TimeUnit.SECONDS)
              .join();
      if (!done && unfinished != null) {
        terminal.warn(
            "Job %s may still run. Stop it with `phasor jobs cancel`.".formatted(unfinished));
      }
      unkept.forEach(id -> terminal.warn("Dataset " + id + " is left on the master."));
    }
  }

  private boolean undo() {
    try {
      cancel();
      for (String dataset : List.copyOf(unkept)) {
        client.deleteDataset(dataset);
        unkept.remove(dataset);
      }
      return true;
    } catch (PhasorException e) {
      return false;
    }
  }

  private void cancel() {
    synchronized (submitting) {
      String job = unfinished;
      if (job != null) {
        try {
          client.cancel(job);
          terminal.note("Cancelled job " + job + ".");
        } catch (PhasorException e) {
          if (e.status().orElse(0) != 409) { // 409: it has just ended by itself.
            throw e;
          }
        }
        unfinished = null;
      }
    }
  }

  @Override
  public void close() {
    if (own == null) {
      tidy();
    } else {
      try (LocalCluster cluster = own) {
        if (ranJob) {
          saveClasses(cluster);
        }
      }
    }
  }

  /** After a job the services have loaded all that the next command will need. */
  private void saveClasses(LocalCluster cluster) {
    List<ServiceProcess> services =
        Stream.<ServiceProcess>of(cluster.master(), cluster.node(1))
            .filter(ServiceProcess::hasClassesToSave)
            .toList();
    if (!services.isEmpty() && !cluster.isClosed()) {
      terminal.note("Saving the loaded classes, once, so that later starts are quicker.");
      try {
        services.parallelStream().forEach(ServiceProcess::saveClasses);
      } catch (ClusterException e) {
        // The command's own work is done, so it has not failed.
        if (!cluster.isClosed()) {
          terminal.warn(String.valueOf(e.getMessage()));
        }
      }
    }
  }
}
