package phasor.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.ejml.simple.SimpleMatrix;
import phasor.benchmarks.speed.BenchmarkCluster.Timed;
import phasor.client.JobRequest;
import phasor.cluster.MasterProcess;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.PrivateMatrix;
import phasor.scheme.Simulation;
import phasor.share.Operation;

/** The paper's 20 steps, from submission to result. Each run is checked against the plain one. */
final class PaperJob {
  private static final int WARM_UPS = 2;
  private static final int MOST_SHARING_RUNS = 3;
  private static final int THIN = 16;
  private static final double LINK_BITS_PER_SECOND = 1e9;

  /** The median time of some runs, their mean processor times, and the last of them. */
  private record Series(
      double seconds, double master, double nodes, Baselines.Times plain, Timed last) {}

  private final SpeedReport report;
  private final Images images;
  private final Baselines plain;
  private final int runs;

  PaperJob(SpeedReport report, Images images, Baselines plain, int runs) {
    this.report = report;
    this.images = images;
    this.plain = plain;
    this.runs = runs;
  }

  /** It must be the first work on its cluster. */
  void measure(BenchmarkCluster rig) throws IOException, InterruptedException {
    String dataset = images.upload(rig.phasor());
    Timed cold = checked(rig, BenchmarkCluster.descent(dataset));
    Series twoRound = repeat(rig, BenchmarkCluster.descent(dataset));
    long stored = rig.allStoredBytes();
    report.job(
        "`two-round`, shares already on the nodes", twoRound.seconds(), twoRound.plain(), 7, "");
    report.job(
        "the master's processor time in that",
        twoRound.master(),
        twoRound.plain(),
        1.5,
        "; all nodes' " + SpeedReport.duration(twoRound.nodes()));

    double[] fresh = new double[Math.min(runs, MOST_SHARING_RUNS)];
    for (int run = 0; run < fresh.length; run++) {
      rig.delete(dataset);
      dataset = images.upload(rig.phasor());
      plain.sample();
      fresh[run] = checked(rig, BenchmarkCluster.descent(dataset)).seconds();
      plain.sample();
    }
    Baselines.Times base = plain.take();
    report.job(
        "`two-round` on a dataset not yet shared", BenchmarkCluster.median(fresh), base, 16, "");
    report.job("the same, as a new cluster's very first job", cold.seconds(), base, 50, "");

    JobRequest algorithm2 = BenchmarkCluster.descent(dataset).with("protocol", "one-round");
    Series oneRound = repeat(rig, algorithm2);
    report.job(
        "`one-round`, shares already on the nodes", oneRound.seconds(), oneRound.plain(), 20, "");
    report.megabytes("sent to the nodes by `two-round` with sharing", cold.sent(), 280, "");
    report.megabytes(
        "on all the nodes' disks after it",
        stored,
        280,
        "%.0f MB after `one-round`".formatted(rig.allStoredBytes() / 1e6));
    rig.delete(dataset);
    checkCost(twoRound.seconds());
    link("`two-round`", twoRound.last());
    link("`one-round`", oneRound.last());
    link("`two-round` with sharing", cold);
  }

  /** With more colluders, on a rig that has the parties for them. */
  void measureWider(BenchmarkCluster rig) throws IOException, InterruptedException {
    for (int colluders = 2; colluders <= 3; colluders++) {
      String profile =
          rig.phasor().createProfile("t" + colluders, Map.of("colluders", colluders)).name();
      String dataset = images.upload(rig.phasor());
      JobRequest request = BenchmarkCluster.descent(dataset).profile(profile);
      double first = checked(rig, request).seconds();
      for (int run = 0; run < runs; run++) {
        plain.sample();
      }
      double base = plain.take().java();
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
  private Series repeat(BenchmarkCluster rig, JobRequest request) {
    Timed last = checked(rig, request);
    BenchmarkCluster.median(WARM_UPS - 1, () -> rig.time(request).seconds());
    List<MasterProcess> master = List.of(rig.cluster().master());
    double masterBefore = BenchmarkCluster.processorSeconds(master);
    double nodesBefore = BenchmarkCluster.processorSeconds(rig.cluster().nodes());
    double[] times = new double[runs];
    for (int run = 0; run < runs; run++) {
      last = checked(rig, request);
      times[run] = last.seconds();
      plain.sample();
    }
    return new Series(
        BenchmarkCluster.median(times),
        (BenchmarkCluster.processorSeconds(master) - masterBefore) / runs,
        (BenchmarkCluster.processorSeconds(rig.cluster().nodes()) - nodesBefore) / runs,
        plain.take(),
        last);
  }

  private Timed checked(BenchmarkCluster rig, JobRequest request) {
    Timed run = rig.time(request);
    plain.check(run.result().coefficients()[0], request.fields().containsKey("protocol"));
    return run;
  }

  /**
   * All that the master does after a round's last answer: adding up, checking and rescaling. That
   * grows with rows plus columns, so a tall and a wide slice together bound it.
   */
  private void checkCost(double job) {
    double step = checkSeconds(images.rows(), THIN) + checkSeconds(THIN, Images.PIXELS);
    double share = BenchmarkCluster.STEPS * step / job;
    report.row(
        "decoding and checking every answer, as a part of `two-round`",
        "%.1f%%".formatted(100 * share),
        "< 5%, " + (share < 0.05 ? "met" : "MISSED"),
        SpeedReport.duration(step) + " a step; a sharing's first job adds one round");
  }

  private static double checkSeconds(int rows, int columns) {
    long[] answered = {0};
    Simulation parties =
        new Simulation(
            List.of(0, 1, 2),
            (point, answer) -> {
              answered[0] = System.nanoTime();
              return answer;
            });
    ShareEncoding encoding =
        Planner.encoding(Profile.DEFAULT, 4, rows, columns, Workload.of(0, Operation.TIMES), false);
    PrivateMatrix x = parties.share(encoding, 1e-12, SimpleMatrix.filled(rows, columns, 0.3));
    DoubleSupplier once =
        () -> {
          SimpleMatrix z = x.times(SimpleMatrix.random(columns, 1));
          long first = System.nanoTime() - answered[0];
          x.transposeTimes(z);
          return (first + System.nanoTime() - answered[0]) / 1e9;
        };
    BenchmarkCluster.median(WARM_UPS * BenchmarkCluster.STEPS, once);
    return BenchmarkCluster.median(BenchmarkCluster.STEPS, once);
  }

  private void link(String job, Timed run) {
    long bytes = run.sent() + run.received();
    double transfer = Byte.SIZE * bytes / LINK_BITS_PER_SECOND;
    report.row(
        job + " on the wire",
        "%.1f MB".formatted(bytes / 1e6),
        "",
        "%d round trips; model at 1 Gbit/s: +%.2f s at 1 ms, +%.2f s at 50 ms"
            .formatted(
                run.rounds(), transfer + 0.001 * run.rounds(), transfer + 0.05 * run.rounds()));
  }
}
