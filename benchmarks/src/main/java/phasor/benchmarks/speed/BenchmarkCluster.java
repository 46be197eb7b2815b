package phasor.benchmarks.speed;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.Training;
import phasor.cluster.ClusterProcess;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.cluster.Role;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A real cluster to time jobs on. Its master always has a heap of 512 MB. */
record BenchmarkCluster(LocalCluster cluster, PhasorClient phasor) implements AutoCloseable {
  static final int STEPS = 20;
  static final double RATE = 0.1 / (255 * 255);

  /** A job from submission to result, with what it exchanged with the nodes. */
  record Timed(double seconds, Training result, long rounds, long sent, long received) {}

  static BenchmarkCluster start(int parties) {
    LocalCluster cluster =
        ClusterSpec.temporary().parties(parties).addJvmFlags(Role.MASTER, "-Xmx512m").start();
    return new BenchmarkCluster(
        cluster, new PhasorClient(cluster.master().url(), cluster.master().token()));
  }

  /** The paper's job. */
  static JobRequest descent(String dataset) {
    return JobRequest.logisticRegression(dataset)
        .with("optimizer", "gradient-descent")
        .with("learningRate", RATE)
        .iterations(STEPS)
        .l2(0)
        .with("intercept", false)
        .with("standardize", false);
  }

  Timed time(JobRequest request) {
    long start = System.nanoTime();
    String job = phasor.await(phasor.submit(request).id()).id();
    Training result = phasor.result(job, Training.class);
    double seconds = (System.nanoTime() - start) / 1e9;
    JsonNode traffic =
        JsonMapper.shared().readTree(phasor.get(PhasorClient.path("jobs", job))).path("traffic");
    return new Timed(
        seconds,
        result,
        traffic.path("rounds").asLong(),
        traffic.path("bytesSent").asLong(),
        traffic.path("bytesReceived").asLong());
  }

  /** The median time of a job, after one run that is not counted. */
  double median(int runs, JobRequest request) {
    time(request);
    return median(runs, () -> time(request).seconds());
  }

  static double median(int runs, DoubleSupplier measure) {
    return median(DoubleStream.generate(measure).limit(runs).toArray());
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Deletes a dataset and waits for the nodes to drop it, so that this slows no later run. */
  void delete(String dataset) throws IOException, InterruptedException {
    long before = storedBytes();
    phasor.deleteDataset(dataset);
    for (int i = 0; i < 100 && storedBytes() >= before; i++) {
      Thread.sleep(50);
    }
    Thread.sleep(200);
  }

  /** The size of the first node's share files. */
  long storedBytes() throws IOException {
    return sizeOf(cluster.node(1).dataDir().toFile());
  }

  /** The size of all nodes' share files. */
  long allStoredBytes() {
    return cluster.nodes().stream().mapToLong(node -> sizeOf(node.dataDir().toFile())).sum();
  }

  /** The processor time so far of all threads of these processes, the compiler's included. */
  static double processorSeconds(List<? extends ClusterProcess> processes) {
    return processes.stream()
        .flatMap(process -> ProcessHandle.of(process.pid()).stream())
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .mapToDouble(time -> time.toNanos() / 1e9)
        .sum();
  }

  private static long sizeOf(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.length()
        : Stream.of(children).mapToLong(BenchmarkCluster::sizeOf).sum();
  }

  /** A process's peak resident memory, where the system tells it. */
  static OptionalDouble peakBytes(ClusterProcess process) throws IOException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    if (!Files.isReadable(status)) {
      return OptionalDouble.empty();
    }
    return Files.readAllLines(status).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
        .findFirst();
  }

  @Override
  public void close() {
    cluster.close();
  }
}
