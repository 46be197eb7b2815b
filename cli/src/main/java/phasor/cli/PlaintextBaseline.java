package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.client.Dataset;
import phasor.client.PhasorClient;
import phasor.client.Training;
import phasor.learn.Features;
import phasor.learn.Labels;
import phasor.learn.LinearModel;
import phasor.learn.TrainingOptions;

/**
 * Trains the demo's model in this process on the plain data, with the master's own learner, for
 * comparison.
 */
final class PlaintextBaseline {
  /**
   * @param difference the largest difference between two weights, relative to the largest weight
   */
  record Comparison(double accuracy, double plainAccuracy, double difference) {}

  private record Rows(SimpleMatrix features, int[] classes) {}

  private final Features features;
  private final Labels labels;
  private final Rows heldOut;

  private PlaintextBaseline(Features features, Labels labels, Rows heldOut) {
    this.features = features;
    this.labels = labels;
    this.heldOut = heldOut;
  }

  static PlaintextBaseline of(PhasorClient client, Dataset train, Dataset test) {
    Rows rows = fetch(client, train);
    return new PlaintextBaseline(
        Features.plain(rows.features()),
        Labels.ofClasses(rows.classes(), train.classes()),
        fetch(client, test));
  }

  /** The demo's files have no cell that needs quotes. */
  private static Rows fetch(PhasorClient client, Dataset dataset) {
    int width = dataset.features();
    Rows rows =
        new Rows(new SimpleMatrix((int) dataset.rows(), width), new int[(int) dataset.rows()]);
    try (var csv = new BufferedReader(new InputStreamReader(client.content(dataset.id()), UTF_8))) {
      csv.readLine();
      for (int row = 0; row < dataset.rows(); row++) {
        String[] cells = Objects.requireNonNull(csv.readLine()).split(",");
        for (int column = 0; column < width; column++) {
          rows.features().set(row, column, Double.parseDouble(cells[column]));
        }
        rows.classes()[row] = dataset.classes().indexOf(cells[width]);
      }
      return rows;
    } catch (IOException e) {
      throw CommandException.cannot("fetch " + dataset.title(), e);
    }
  }

  Comparison compare(TrainingOptions options, Training onShares) {
    LinearModel plain =
        new phasor.learn.GlmTrainer(labels, features.columns(), options).fit(features).model();
    double[] expected = plain.coefficients()[0];
    double[] actual = onShares.coefficients()[0];
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    double difference =
        IntStream.range(0, expected.length)
            .mapToDouble(j -> Math.abs(actual[j] - expected[j]))
            .max()
            .orElseThrow();
    Training.Scores scores = Objects.requireNonNull(onShares.metrics().test());
    return new Comparison(
        Objects.requireNonNull(scores.accuracy()), accuracy(plain), difference / largest);
  }

  private double accuracy(LinearModel model) {
    double[][] probabilities = model.predict(model.scores(heldOut.features()));
    return IntStream.range(0, probabilities.length)
        .map(row -> LinearModel.likeliest(probabilities[row]) == heldOut.classes()[row] ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
