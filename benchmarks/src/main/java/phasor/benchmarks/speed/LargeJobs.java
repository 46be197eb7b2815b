package phasor.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import phasor.client.JobRequest;
import phasor.client.Training;

/** How time and memory grow, and the jobs that send many vectors at once. */
record LargeJobs(SpeedReport report, BenchmarkCluster rig) {
  private static final int RUNS = 3;

  /** It must be the first work on its rig, whose peak memory it reads. */
  void growth(Images all) throws IOException, InterruptedException {
    Images large = all.oddAgainstEven();
    String tenth = large.first(large.rows() / 10).upload(rig.phasor());
    rig.median(RUNS, BenchmarkCluster.descent(tenth));
    double small = rig.median(RUNS, BenchmarkCluster.descent(tenth));
    long storedBefore = rig.storedBytes();
    OptionalDouble residentBefore = BenchmarkCluster.peakBytes(rig.cluster().node(1));
    String whole = large.upload(rig.phasor());
    double first = rig.time(BenchmarkCluster.descent(whole)).seconds();
    double seconds = rig.median(RUNS, BenchmarkCluster.descent(whole));
    report.atMost(
        "ten times the rows: %,d against a tenth".formatted(large.rows()),
        seconds / small,
        11,
        SpeedReport.against(seconds, small));
    long stored = rig.storedBytes();
    OptionalDouble resident = BenchmarkCluster.peakBytes(rig.cluster().node(1));
    if (resident.isPresent() && residentBefore.isPresent()) {
      double slope =
          (resident.getAsDouble() - residentBefore.getAsDouble()) / (stored - storedBefore);
      report.atMost(
          "a node's peak memory for each byte of share",
          slope,
          1.3,
          "%.0f MB for %.0f MB of shares, so a base of %.0f MB"
              .formatted(
                  resident.getAsDouble() / 1e6,
                  stored / 1e6,
                  (resident.getAsDouble() - slope * stored) / 1e6));
    }
    report.row(
        "all %,d rows upload, share and train in a 512 MB heap".formatted(large.rows()),
        "yes",
        "met",
        SpeedReport.duration(first) + " to share and train");
    rig.delete(whole);
    rig.delete(tenth);
  }

  /** Ten classes, briefly and with a strong penalty. */
  void softmax(Images train, Images test) throws IOException, InterruptedException {
    tenClasses("`l2` 0.001", train, test, request -> request.l2(1e-3).iterations(30));
  }

  /** Ten classes to the optimum of the weak default penalty. */
  void digits(Images train, Images test) throws IOException, InterruptedException {
    tenClasses("the defaults", train, test, request -> request);
  }

  private void tenClasses(
      String settings, Images train, Images test, UnaryOperator<JobRequest> options)
      throws IOException, InterruptedException {
    String dataset = train.upload(rig.phasor());
    String held = test.upload(rig.phasor());
    BenchmarkCluster.Timed run =
        rig.time(options.apply(JobRequest.logisticRegression(dataset).testDataset(held)));
    Training.Scores scores = Objects.requireNonNull(run.result().metrics().test());
    report.row(
        "ten classes on %,d rows at %s: test accuracy".formatted(train.rows(), settings),
        "%.2f%%".formatted(100 * Objects.requireNonNull(scores.accuracy())),
        "",
        "%s with sharing, %d L-BFGS steps, %d rounds"
            .formatted(
                SpeedReport.duration(run.seconds()), run.result().iterations(), run.rounds()));
    rig.delete(dataset);
    rig.delete(held);
  }

  /** Ten penalties over five folds: in one job, and in ten jobs of one penalty each. */
  void crossValidation(Images images) throws IOException, InterruptedException {
    String dataset = images.upload(rig.phasor());
    JobRequest request = JobRequest.logisticRegression(dataset).iterations(10);
    List<Double> grid = DoubleStream.iterate(1e-4, l2 -> 2.5 * l2).limit(10).boxed().toList();
    rig.time(request.with("l2Grid", grid.subList(0, 1)));
    double together = rig.time(request.with("l2Grid", grid)).seconds();
    double apart = 0;
    double alone = 0;
    for (double l2 : List.of(grid.get(0), grid.get(grid.size() - 1))) {
      apart += rig.time(request.with("l2Grid", List.of(l2))).seconds() / 2;
      alone += rig.time(request.l2(l2)).seconds() / 2;
    }
    // Every model takes the same ten steps, so two penalties stand for all ten.
    report.atMost(
        "10 penalties × 5 folds together, against 51 single models",
        together / (51 * alone),
        0.5,
        SpeedReport.against(together, 51 * alone));
    report.ratio(
        "the same, against ten jobs of one penalty and 5 folds",
        together / (10 * apart),
        SpeedReport.duration(10 * apart));
    rig.delete(dataset);
  }
}
