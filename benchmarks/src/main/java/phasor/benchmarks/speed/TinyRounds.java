package phasor.benchmarks.speed;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import phasor.client.JobRequest;
import phasor.client.Upload;
import phasor.cluster.NodeProcess;

/** What a round costs when there is nothing to compute. */
final class TinyRounds {
  private static final int STEPS = 1000;
  private static final int RUNS = 5;
  private static final int WARM_UPS = 8;

  private TinyRounds() {}

  static void measure(SpeedReport report, BenchmarkCluster rig) throws IOException {
    JobRequest request =
        JobRequest.logisticRegression(upload(rig))
            .with("optimizer", "gradient-descent")
            .iterations(STEPS);
    double[] rounds = new double[RUNS];
    double[] calls = new double[RUNS];
    double[] triples = new double[RUNS];
    for (int run = -WARM_UPS; run < RUNS; run++) {
      BenchmarkCluster.Timed job = rig.time(request);
      rounds[Math.max(run, 0)] = job.seconds() / job.rounds();
      calls[Math.max(run, 0)] =
          BenchmarkCluster.seconds(() -> call(rig.cluster().node(1), 2 * STEPS)) / (2 * STEPS);
      triples[Math.max(run, 0)] = BenchmarkCluster.seconds(() -> callThree(rig)) / (2 * STEPS);
    }
    double round = BenchmarkCluster.median(rounds);
    double call = BenchmarkCluster.median(calls);
    report.atMost(
        "a round on a tiny dataset, against a bare HTTP call",
        round / call,
        3,
        SpeedReport.against(round, call));
    double triple = BenchmarkCluster.median(triples);
    report.ratio(
        "the same, against bare calls to its three nodes at once",
        round / triple,
        SpeedReport.against(round, triple));
  }

  private static String upload(BenchmarkCluster rig) throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,c,y\n");
    for (int row = 0; row < 32; row++) {
      table.append(
          "%d,%d,%d,%d\n"
              .formatted(random.nextInt(9), random.nextInt(9), random.nextInt(9), row % 2));
    }
    Path file = Files.writeString(Files.createTempFile("phasor-bench", ".csv"), table);
    try {
      return rig.phasor().upload(Upload.of(file).label("y")).id();
    } finally {
      Files.delete(file);
    }
  }

  private static void callThree(BenchmarkCluster rig) {
    ExecutorService threads = Executors.newCachedThreadPool();
    List<NodeProcess> nodes = rig.cluster().nodes().subList(0, 3);
    for (int i = 0; i < 2 * STEPS; i++) {
      CompletableFuture.allOf(
              nodes.stream()
                  .map(node -> CompletableFuture.runAsync(() -> call(node, 1), threads))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    }
    threads.shutdown();
  }

  /** The node's cheapest route, over one kept-alive connection on this thread. */
  private static void call(NodeProcess node, int times) {
    String authorization = "Bearer " + node.token();
    try {
      URL identity = node.url().resolve("/identity").toURL();
      for (int i = 0; i < times; i++) {
        HttpURLConnection connection = (HttpURLConnection) identity.openConnection(Proxy.NO_PROXY);
        connection.setRequestProperty("Authorization", authorization);
        try (InputStream body = connection.getInputStream()) {
          body.readAllBytes();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
