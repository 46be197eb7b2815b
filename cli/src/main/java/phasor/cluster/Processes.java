package phasor.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Starts a cluster's processes and keeps track of them, so that none outlives it unnoticed. */
final class Processes {
  private final Path dataDir;
  private final Path pids;
  private final Path logs;
  private final List<Process> started = new ArrayList<>();
  private boolean closed;

  Processes(Path dataDir) throws IOException {
    this.dataDir = dataDir;
    this.pids = PrivateFiles.folder(dataDir.resolve("pids"));
    this.logs = PrivateFiles.folder(dataDir.resolve("logs"));
  }

  /**
   * A word that each of a folder's processes has on its command line. A pid alone may be reused.
   */
  static String mark(Path dataDir) {
    return "phasor-" + PrivateFiles.digest(dataDir.toString());
  }

  static boolean belongsTo(ProcessHandle process, Path dataDir) {
    return process.info().commandLine().orElse("").contains(mark(dataDir));
  }

  Path log(String name) {
    return logs.resolve(name + ".log");
  }

  synchronized Process start(String name, Path folder, List<String> command) throws IOException {
    requireOpen();
    // Ctrl-C reaches the whole process group. Children ignore it, and are stopped in order instead.
    List<String> shielded =
        new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", name));
    shielded.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(shielded)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log(name).toFile()));
    // Spring and Postgres would let these override the cluster's own settings.
    builder
        .environment()
        .keySet()
        .removeIf(key -> key.matches("(PHASOR_|SPRING_|SERVER_|MANAGEMENT_|PG).*|DEBUG|TRACE"));
    Process process = builder.start();
    started.add(process);
    process.getOutputStream().close();
    Files.writeString(pids.resolve(name), Long.toString(process.pid()));
    return process;
  }

  /** Runs a short command to its end, and tells whether it succeeded. */
  boolean run(String name, List<String> command) throws IOException {
    Process process = start(name, dataDir, command);
    if (!await(() -> !process.isAlive(), Duration.ofMinutes(5))) {
      kill(process.toHandle());
      return false;
    }
    requireOpen();
    return process.exitValue() == 0;
  }

  private synchronized void requireOpen() {
    if (closed) {
      throw new ClusterException("The cluster has been stopped.");
    }
  }

  /** Kills what an earlier cluster in this folder left behind when it crashed. */
  void killOrphans() throws IOException {
    try (Stream<Path> files = Files.list(pids)) {
      for (Path file : files.toList()) {
        String pid = Files.readString(file);
        if (pid.matches("\\d{1,18}")) {
          ProcessHandle.of(Long.parseLong(pid))
              .filter(process -> belongsTo(process, dataDir))
              .ifPresent(Processes::kill);
        }
      }
    }
  }

  /** From now on nothing starts. */
  synchronized void refuseMore() {
    closed = true;
  }

  synchronized void killAll() {
    started.stream().filter(Process::isAlive).map(Process::toHandle).forEach(Processes::kill);
  }

  /** Kills a process with its children, and waits until they have let go of ports and files. */
  static void kill(ProcessHandle process) {
    List<ProcessHandle> family = Stream.concat(Stream.of(process), process.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    await(() -> family.stream().noneMatch(Processes::isRunning), Duration.ofSeconds(20));
  }

  /** An orphan that nobody has reaped still counts as alive, but it has no command any more. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** Sends a signal that Java has no method for. */
  static void signal(Process process, String signal) {
    if (process.isAlive()) {
      try {
        new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + process.pid())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join();
      } catch (IOException e) {
        throw new ClusterException("Cannot signal process " + process.pid() + ".", e);
      }
    }
  }

  /** Polls a condition, and tells whether it came true in time. An interrupt ends the wait. */
  static boolean await(BooleanSupplier condition, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    for (int pause = 5; !condition.getAsBoolean(); pause = Math.min(2 * pause, 50)) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
    return true;
  }
}
