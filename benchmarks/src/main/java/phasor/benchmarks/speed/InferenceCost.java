package phasor.benchmarks.speed;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import phasor.client.JobRequest;
import phasor.client.Upload;

/** What a logistic table of inference adds to the same fit without one, in time and in memory. */
record InferenceCost(SpeedReport report, BenchmarkCluster rig, int runs) {
  private static final int ROWS = 100_000;
  private static final int COLUMNS = 30;

  void measure() throws IOException, InterruptedException {
    String dataset = upload(ROWS);
    double[] fits = new double[runs];
    double[] tables = new double[runs];
    // The first two of each share the data and compile the code, and are overwritten.
    for (int run = -2; run < runs; run++) {
      fits[Math.max(run, 0)] = rig.time(fit(dataset)).seconds();
      BenchmarkCluster.Timed table = rig.time(table(dataset));
      Objects.requireNonNull(Objects.requireNonNull(table.result().inference()).test());
      tables[Math.max(run, 0)] = table.seconds();
    }
    double fit = BenchmarkCluster.median(fits);
    double table = BenchmarkCluster.median(tables);
    report.atMost(
        "a logistic table on %,d × %d, against the fit alone".formatted(ROWS, COLUMNS),
        table / fit,
        8,
        SpeedReport.against(table, fit));
    memory(dataset);
  }

  private void memory(String large) throws IOException, InterruptedException {
    String small = upload(ROWS / 10);
    rig.time(table(small));
    try (JMXConnector master = attachToMaster()) {
      MemoryMXBean heap =
          ManagementFactory.getPlatformMXBean(
              master.getMBeanServerConnection(), MemoryMXBean.class);
      double rows = ROWS - ROWS / 10;
      double fit = (livePeak(heap, fit(large)) - livePeak(heap, fit(small))) / rows;
      double table = (livePeak(heap, table(large)) - livePeak(heap, table(small))) / rows;
      report.atMost(
          "the master's live heap for each row, likewise",
          table / fit,
          1,
          "%.0f bytes against %.0f".formatted(table, fit));
    }
    rig.delete(small);
    rig.delete(large);
  }

  /** The most that survives a full collection, of those that are forced all through a job. */
  private long livePeak(MemoryMXBean heap, JobRequest request) throws InterruptedException {
    CompletableFuture<?> job = CompletableFuture.runAsync(() -> rig.time(request));
    long peak = 0;
    while (!job.isDone()) {
      heap.gc();
      peak = Math.max(peak, heap.getHeapMemoryUsage().getUsed());
      Thread.sleep(10);
    }
    job.join();
    return peak;
  }

  // The address is a loopback stub that this benchmark's own master hands out, and no user's input.
  @SuppressWarnings("BanJNDI")
  private JMXConnector attachToMaster() throws IOException {
    try {
      VirtualMachine master = VirtualMachine.attach(Long.toString(rig.cluster().master().pid()));
      try {
        return JMXConnectorFactory.connect(new JMXServiceURL(master.startLocalManagementAgent()));
      } finally {
        master.detach();
      }
    } catch (AttachNotSupportedException e) {
      throw new IOException("The master's heap cannot be read on this JVM.", e);
    }
  }

  /** A penalty that vanishes, since with none at all the fit would take a Gram matrix too. */
  private static JobRequest fit(String dataset) {
    return JobRequest.logisticRegression(dataset).l2(2e-6);
  }

  private static JobRequest table(String dataset) {
    return JobRequest.logisticRegression(dataset).inference();
  }

  /** Independent normal columns, on which the fit alone takes the fewest steps. */
  private String upload(int rows) throws IOException {
    Random random = new Random(rows);
    Path file = Files.createTempFile("phasor-inference", ".csv");
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        for (int i = 0; i < rows; i++) {
          double score = 0;
          for (int j = 0; j < COLUMNS; j++) {
            long thousandths = Math.round(1000 * random.nextGaussian());
            score += thousandths * (j % 5 - 2) * 1.5e-4;
            out.write(thousandths + ",");
          }
          out.write(random.nextDouble() < 1 / (1 + Math.exp(-score)) ? "1\n" : "0\n");
        }
      }
      return rig.phasor().upload(Upload.of(file).label(Integer.toString(COLUMNS + 1))).id();
    } finally {
      Files.delete(file);
    }
  }
}
