package phasor.benchmarks.speed;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import phasor.client.Upload;

/** How reading a file grows with its rows. */
record Uploads(SpeedReport report, BenchmarkCluster rig) {
  private interface Writing {
    void write(Images images, int copies, OutputStream out) throws IOException;
  }

  void measure(Images images) throws IOException {
    measure(images, "CSV", Uploads::csv);
    measure(images, "ARFF", Uploads::arff);
    measure(images, "Parquet", ParquetImages::write);
  }

  private void measure(Images images, String format, Writing writing) throws IOException {
    Path once = file(images, 1, writing);
    Path tenfold = file(images, 10, writing);
    try {
      double small = BenchmarkCluster.median(5, () -> seconds(once));
      OptionalDouble before = BenchmarkCluster.peakBytes(rig.cluster().master());
      double large = BenchmarkCluster.median(3, () -> seconds(tenfold));
      OptionalDouble after = BenchmarkCluster.peakBytes(rig.cluster().master());
      String memory =
          before.isEmpty() || after.isEmpty()
              ? ""
              : "; the master's peak went from %.0f to %.0f MB"
                  .formatted(before.getAsDouble() / 1e6, after.getAsDouble() / 1e6);
      report.ratio(
          "uploading ten times the rows as %s, %.0f MB"
              .formatted(format, Files.size(tenfold) / 1e6),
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

  private static Path file(Images images, int copies, Writing writing) throws IOException {
    Path file = Files.createTempFile("phasor-bench", null);
    try (OutputStream out = Files.newOutputStream(file)) {
      writing.write(images, copies, out);
    }
    return file;
  }

  private static void arff(Images images, int copies, OutputStream out) throws IOException {
    StringBuilder header = new StringBuilder("@relation images\n");
    for (int column = 0; column <= Images.PIXELS; column++) {
      header.append("@attribute x").append(column).append(" numeric\n");
    }
    out.write(header.append("@data\n").toString().getBytes(StandardCharsets.US_ASCII));
    csv(images, copies, out);
  }

  private static void csv(Images images, int copies, OutputStream out) throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < images.rows(); row++) {
      rows.append(images.labels()[row]);
      for (int column = 0; column < Images.PIXELS; column++) {
        rows.append(',').append(images.pixels()[row * Images.PIXELS + column] & 0xff);
      }
      rows.append('\n');
    }
    byte[] text = rows.toString().getBytes(StandardCharsets.US_ASCII);
    for (int copy = 0; copy < copies; copy++) {
      out.write(text);
    }
  }
}
