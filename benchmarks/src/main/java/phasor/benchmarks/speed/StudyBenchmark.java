package phasor.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import phasor.cli.localstudy.LocalStudy;
import phasor.cluster.LocalCluster;
import phasor.owner.OwnerFile;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.PlaintextStudy;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Studies with owner processes, against the same reader and Newton code on the pooled file. */
record StudyBenchmark(SpeedReport report, LocalCluster cluster) {
  private static final int MOST_ROUNDS = 10;
  private static final double TOLERANCE = 1e-9;
  private static final String FIRST_OWNER = "1";

  /**
   * @param bytes what one owner sent in a round of Newton's method
   */
  private record Measured(double seconds, double plainSeconds, int rounds, int bytes) {}

  void measure() throws IOException {
    Measured large = run(3, 1_000_000, "-Xmx512m");
    report.atMost(
        "a study of 3 owners, each 1,000,000 × 30 in a 512 MB heap",
        large.seconds() / large.plainSeconds(),
        2,
        SpeedReport.against(large.seconds(), large.plainSeconds()));
    String verdict = large.rounds() <= MOST_ROUNDS ? "met" : "MISSED";
    report.row("its rounds", "" + large.rounds(), "≤ " + MOST_ROUNDS + ", " + verdict, "");

    Measured many = run(20, 1000, "-Xmx128m", "-XX:TieredStopAtLevel=1");
    report.atMost(
        "an owner's bytes in a round, at 1,000 times the rows",
        (double) large.bytes() / many.bytes(),
        1,
        "%,d against %,d".formatted(large.bytes(), many.bytes()));
    report.row(
        "a study of 20 owners, each 1,000 × 30",
        SpeedReport.duration(many.seconds()),
        "",
        many.rounds() + " rounds");
  }

  /** The files lie in the cluster's folder, and go with it. */
  private Measured run(int owners, int rows, String... jvmFlags) throws IOException {
    Path folder = Files.createTempDirectory(cluster.dataDir(), "rows");
    StudyFiles source = new StudyFiles();
    Map<String, Path> files = new LinkedHashMap<>();
    for (int owner = 1; owner <= owners; owner++) {
      files.put("" + owner, source.write(folder.resolve(owner + ".csv"), rows));
    }
    Path pooled = StudyFiles.pool(folder.resolve("pooled.csv"), files.values());
    LocalStudy study = new LocalStudy(cluster, files, StudyFiles.question());

    long start = System.nanoTime();
    JsonNode shared = study.run(jvmFlags);
    long middle = System.nanoTime();
    Cohort all = new OwnerFile(pooled, Map.of()).read(study.plan()).cohort();
    JsonNode plain = JsonMapper.shared().valueToTree(PlaintextStudy.run(study.plan(), all));
    long end = System.nanoTime();

    requireSameTable(shared, plain);
    return new Measured(
        (middle - start) / 1e9,
        (end - middle) / 1e9,
        shared.path("rounds").asInt(),
        study.sent(FIRST_OWNER, 2).length);
  }

  private static void requireSameTable(JsonNode shared, JsonNode plain) {
    for (int term = 0; term <= StudyFiles.COLUMNS; term++) {
      for (String figure : new String[] {"estimate", "standardError"}) {
        String at = "/analyses/fit/inference/terms/" + term + "/" + figure;
        double difference = shared.requiredAt(at).asDouble() - plain.requiredAt(at).asDouble();
        if (!(Math.abs(difference) <= TOLERANCE)) {
          throw new IllegalStateException("The study and the pooled fit differ at " + at + ".");
        }
      }
    }
  }
}
