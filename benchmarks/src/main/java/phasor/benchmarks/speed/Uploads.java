package phasor.benchmarks.speed;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import phasor.client.Upload;

/** How reading a CSV file grows with its rows. */
record Uploads(SpeedReport report, BenchmarkCluster rig) {
  void measure(Images images) throws IOException {
    Path once = csv(images, 1);
    Path tenfold = csv(images, 10);
    try {
      double small = BenchmarkCluster.median(5, () -> seconds(once));
      OptionalDouble before = BenchmarkCluster.peakBytes(rig.cluster().master());
      double large = seconds(tenfold);
      OptionalDouble after = BenchmarkCluster.peakBytes(rig.cluster().master());
      String memory =
          before.isEmpty() || after.isEmpty()
              ? ""
              : "; the master's peak went from %.0f to %.0f MB"
                  .formatted(before.getAsDouble() / 1e6, after.getAsDouble() / 1e6);
      report.ratio(
          "uploading ten times the rows as CSV, %.0f MB".formatted(Files.size(tenfold) / 1e6),
          large / small,
          SpeedReport.against(large, small) + memory);
    } finally {
      Files.delete(once);
      Files.delete(tenfold);
    }
  }

  private double seconds(Path file) {
    return BenchmarkCluster.seconds(() -> rig.phasor().upload(Upload.of(file).label("1")));
  }

  private static Path csv(Images images, int copies) throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < images.rows(); row++) {
      rows.append(images.labels()[row]);
      for (int column = 0; column < Images.PIXELS; column++) {
        rows.append(',').append(images.pixels()[row * Images.PIXELS + column] & 0xff);
      }
      rows.append('\n');
    }
    Path file = Files.createTempFile("phasor-bench", ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int copy = 0; copy < copies; copy++) {
        out.append(rows);
      }
    }
    return file;
  }
}
