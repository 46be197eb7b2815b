package phasor.benchmarks.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.ejml.simple.SimpleMatrix;
import phasor.benchmarks.speed.BenchmarkCluster.Timed;
import phasor.client.JobRequest;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.PrivateMatrix;
import phasor.scheme.Simulation;
import phasor.share.Operation;

/** The paper's 20 steps, from submission to result. Each run is checked against the plain one. */
final class PaperJob {
  private static final int RUNS = 5;
  private static final int WARM_UPS = 2;
  private static final double LINK_BITS_PER_SECOND = 1e9;

  private final SpeedReport report;
  private final Images images;
  private final PlainLoops plain;

  PaperJob(SpeedReport report, Images images) {
    this.report = report;
    this.images = images;
    this.plain = images.plain();
    BenchmarkCluster.median(RUNS, this::plainSeconds);
  }

  void measure(BenchmarkCluster rig) throws IOException, InterruptedException {
    String dataset = images.upload(rig.phasor());
    Timed cold = rig.time(BenchmarkCluster.descent(dataset));
    Timed twoRound =
        compare(
            "`two-round`, shares already on the nodes", 15, rig, BenchmarkCluster.descent(dataset));
    JobRequest algorithm2 = BenchmarkCluster.descent(dataset).with("protocol", "one-round");
    Timed oneRound = compare("`one-round`, likewise", 22, rig, algorithm2);
    rig.delete(dataset);
    double[] fresh = new double[3];
    double[] baseline = new double[fresh.length];
    for (int run = 0; run < fresh.length; run++) {
      dataset = images.upload(rig.phasor());
      baseline[run] = BenchmarkCluster.median(3, this::plainSeconds);
      fresh[run] = checked(rig.time(BenchmarkCluster.descent(dataset)), false).seconds();
      rig.delete(dataset);
    }
    double seconds = BenchmarkCluster.median(fresh);
    double base = BenchmarkCluster.median(baseline);
    report.atMost(
        "`two-round` on a dataset not yet shared",
        seconds / base,
        35,
        SpeedReport.against(seconds, base));
    report.ratio(
        "the same, as a new cluster's very first job",
        cold.seconds() / base,
        SpeedReport.duration(cold.seconds()));
    checkCost(twoRound);
    link("`two-round`", twoRound);
    link("`one-round`", oneRound);
    link("`two-round` with sharing", cold);
  }

  /** With more colluders, on a rig that has the parties for them. */
  void measureWider(BenchmarkCluster rig) throws IOException, InterruptedException {
    for (int colluders = 2; colluders <= 3; colluders++) {
      String profile =
          rig.phasor().createProfile("t" + colluders, Map.of("colluders", colluders)).name();
      String dataset = images.upload(rig.phasor());
      JobRequest request = BenchmarkCluster.descent(dataset).profile(profile);
      double first = checked(rig.time(request), false).seconds();
      double base = BenchmarkCluster.median(RUNS, this::plainSeconds);
      double seconds = rig.time(request).seconds();
      var plan = rig.phasor().plan(request);
      report.ratio(
          "`two-round` with %d colluders, shares on the nodes".formatted(colluders),
          seconds / base,
          "%s; %d of %d parties, %d bits; %s with sharing"
              .formatted(
                  SpeedReport.duration(seconds),
                  plan.nodesNeeded(),
                  plan.nodes(),
                  plan.shareBits(),
                  SpeedReport.duration(first)));
      rig.delete(dataset);
    }
  }

  /** Private and plain runs take turns, so that both meet the same machine. */
  private Timed compare(String measure, double target, BenchmarkCluster rig, JobRequest request) {
    boolean linear = request.fields().containsKey("protocol");
    Timed last = rig.time(request);
    BenchmarkCluster.median(WARM_UPS, () -> rig.time(request).seconds());
    double[] times = new double[RUNS];
    double[] baseline = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      last = checked(rig.time(request), linear);
      times[run] = last.seconds();
      baseline[run] = plainSeconds();
    }
    double seconds = BenchmarkCluster.median(times);
    double base = BenchmarkCluster.median(baseline);
    report.atMost(measure, seconds / base, target, SpeedReport.against(seconds, base));
    return new Timed(seconds, last.result(), last.rounds(), last.bytes());
  }

  private double plainSeconds() {
    return BenchmarkCluster.seconds(
        () -> plain.train(images.labels(), BenchmarkCluster.STEPS, BenchmarkCluster.RATE, false));
  }

  private Timed checked(Timed run, boolean linear) {
    double[] expected =
        plain.train(images.labels(), BenchmarkCluster.STEPS, BenchmarkCluster.RATE, linear);
    double[] actual = run.result().coefficients()[0];
    double allowed = 1e-9 * Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    for (int j = 0; j < expected.length; j++) {
      if (!(Math.abs(actual[j] - expected[j]) <= allowed)) {
        throw new IllegalStateException("The private weights differ from the plain ones.");
      }
    }
    return run;
  }

  /** All that the master does after a round's last answer: adding up, checking and rescaling. */
  private void checkCost(Timed job) {
    long[] answered = {0};
    Simulation parties =
        new Simulation(
            List.of(0, 1, 2),
            (point, answer) -> {
              answered[0] = System.nanoTime();
              return answer;
            });
    int rows = images.rows();
    ShareEncoding encoding =
        Planner.encoding(
            Profile.DEFAULT, 4, rows, Images.PIXELS, Workload.of(0, Operation.TIMES), false);
    PrivateMatrix x = parties.share(encoding, 1e-12, SimpleMatrix.filled(rows, Images.PIXELS, 0.3));
    DoubleSupplier once =
        () -> {
          SimpleMatrix z = x.times(SimpleMatrix.random(Images.PIXELS, 1));
          long first = System.nanoTime() - answered[0];
          x.transposeTimes(z);
          return (first + System.nanoTime() - answered[0]) / 1e9;
        };
    BenchmarkCluster.median(WARM_UPS * BenchmarkCluster.STEPS, once);
    double step = BenchmarkCluster.median(BenchmarkCluster.STEPS, once);
    double share = BenchmarkCluster.STEPS * step / job.seconds();
    report.row(
        "decoding and checking every answer, as a part of `two-round`",
        "%.1f%%".formatted(100 * share),
        "< 5%, " + (share < 0.05 ? "met" : "MISSED"),
        SpeedReport.duration(step) + " a step; a sharing's first job adds one round");
  }

  private void link(String job, Timed run) {
    double transfer = Byte.SIZE * run.bytes() / LINK_BITS_PER_SECOND;
    report.row(
        job + " on the wire",
        "%.1f MB".formatted(run.bytes() / 1e6),
        "",
        "%d round trips; model at 1 Gbit/s: +%.2f s at 1 ms, +%.2f s at 50 ms"
            .formatted(
                run.rounds(), transfer + 0.001 * run.rounds(), transfer + 0.05 * run.rounds()));
  }
}
