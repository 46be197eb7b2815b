package phasor.benchmarks.speed;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up CSV files for a study: normal columns, and a label from a logistic model of them. */
final class StudyFiles {
  static final int COLUMNS = 30;

  private static final List<String> NAMES =
      IntStream.rangeClosed(1, COLUMNS).mapToObj(j -> "x" + j).toList();
  private static final String HEADER = String.join(",", NAMES) + ",y\n";

  /** Cells are drawn from this many values, because printing each afresh takes most of a minute. */
  private static final int VALUES = 1 << 16;

  private final Random random = new Random(1);
  private final double[] values = new double[VALUES];
  private final String[] texts = new String[VALUES];

  StudyFiles() {
    for (int i = 0; i < VALUES; i++) {
      values[i] = Math.round(1000 * random.nextGaussian()) / 1000.0;
      texts[i] = values[i] + ",";
    }
  }

  /** The name, columns and analyses of the plan that fits these files. */
  static String question() {
    return """
    {"name": "Benchmark", "columns": [%s, {"name": "y", "levels": ["0", "1"]}],
     "analyses": [{"name": "fit", "type": "logistic-regression", "label": "y", "features": [%s]}]}
    """
        .formatted(eachName("{\"name\": \"%s\"}"), eachName("\"%s\""));
  }

  private static String eachName(String format) {
    return NAMES.stream().map(format::formatted).collect(Collectors.joining(", "));
  }

  Path write(Path file, int rows) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.US_ASCII)) {
      out.write(HEADER);
      StringBuilder line = new StringBuilder();
      for (int row = 0; row < rows; row++) {
        double score = -1;
        line.setLength(0);
        for (int j = 0; j < COLUMNS; j++) {
          int drawn = random.nextInt(VALUES);
          score += values[drawn] * (j % 7 - 3) / 10;
          line.append(texts[drawn]);
        }
        out.append(line.append(random.nextDouble() * (1 + Math.exp(-score)) < 1 ? "1\n" : "0\n"));
      }
    }
    return file;
  }

  /** Writes the rows of all these files under one header. */
  static Path pool(Path file, Collection<Path> parts) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(HEADER.getBytes(StandardCharsets.US_ASCII));
      for (Path part : parts) {
        try (var in = Files.newInputStream(part)) {
          in.skipNBytes(HEADER.length());
          in.transferTo(out);
        }
      }
    }
    return file;
  }
}
