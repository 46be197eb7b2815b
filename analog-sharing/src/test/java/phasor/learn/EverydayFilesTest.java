package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static phasor.learn.Sample.CANCER;
import static phasor.learn.Sample.DIABETES;
import static phasor.learn.Sample.DIGITS;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.learn.Metrics.Classification;
import phasor.learn.Metrics.Regression;
import phasor.learn.RoundingMatrix.Round;
import phasor.learn.TrainingOptions.Solver;
import phasor.plan.Workload;

/** Made-up files, each with one trap that a careful analyst would notice. */
class EverydayFilesTest {
  @ParameterizedTest
  @CsvSource({"DIRECT, true", "DIRECT, false", "LBFGS, true", "GRADIENT_DESCENT, true"})
  void aColumnThatIsConstantButForRoundingGetsNoWeight(Solver solver, boolean standardize) {
    Outcome outcome =
        file("near-constant")
            .train(Sample::numbers, Sample.options(solver, 300, 0, true, standardize));

    assertThat(outcome.fit.model().coefficients()[0][1]).isZero();
    assertThat(outcome.warnings).singleElement().asString().contains("rounding", "\"share\"");
  }

  @Test
  void aColumnThatVariesInItsThirteenthDigitKeepsItsWeight() {
    Sample data = Sample.gaussian(200, 1, x -> x[0]);

    Outcome outcome = numbered(data.with(data.x().plus(1e12))).train(Sample::numbers);

    assertThat(outcome.fit.model().coefficients()[0][0]).isCloseTo(1, within(1e-4));
  }

  @Test
  void lbfgsFollowsAFlatValleyToItsEnd() {
    Outcome outcome = file("cubic-years").train(Sample::numbers, unpenalised(1000));

    assertThat(outcome.fit.converged()).isTrue();
    assertThat(((Regression) outcome.fit.metrics()).rmse()).isCloseTo(0.563, within(1e-3));
  }

  @Test
  void aFitThatIsCutShortInTheValleyHasNotConverged() {
    for (int iterations = 1; iterations < 15; iterations++) {
      FitResult fit = file("cubic-years").train(Sample::numbers, unpenalised(iterations)).fit;

      assertThat(fit.converged() && ((Regression) fit.metrics()).rmse() > 0.57).isFalse();
    }
  }

  @Test
  void aClassifierOnPowersOfTheYearFitsAsOnCentredPowers() {
    Random coin = new Random(2);
    Sample centred =
        Sample.gaussian(
            600,
            3,
            x -> coin.nextDouble() * (1 + Math.exp(3 * x[0] - Math.pow(x[0], 3))) < 1 ? 1 : 0);
    Function<Double, Double> loss =
        origin -> {
          SimpleMatrix powers =
              centred
                  .x()
                  .elementOp(
                      (int i, int j, double v) ->
                          Math.pow(origin + 5 * centred.x().get(i, 0), j + 1));
          FitResult fit =
              numbered(centred.with(powers)).train(Sample::classes, unpenalised(1000)).fit;
          assertThat(fit.converged()).isTrue();
          return ((Classification) fit.metrics()).logLoss();
        };

    assertThat(loss.apply(2000.0)).isCloseTo(loss.apply(0.0), within(1e-4));
  }

  @Test
  void aLabelThatIsTheSumOfColumnsIsCalledALeak() {
    assertThat(file("leak").train(Sample::numbers).warnings)
        .singleElement()
        .asString()
        .contains("leaked", "\"a\"", "\"b\"", "ignore");
  }

  @Test
  void aColumnThatCopiesTheClassIsNamed() {
    Sample leaky = CANCER.with(CANCER.x().concatColumns(new SimpleMatrix(CANCER.y())));

    assertThat(numbered(leaky).train(Sample::classes).warnings)
        .singleElement()
        .asString()
        .contains("separable", "Most weight is on \"x30\".");
  }

  @Test
  void aCategoryWithALevelForEachRowIsCalledAnId() {
    assertThat(file("id-cat").train(Sample::classes).warnings)
        .anyMatch(warning -> warning.contains("ids") && warning.contains("\"pid\" (300 levels)"))
        .noneMatch(warning -> warning.contains("pid="));
  }

  @Test
  void aRareLevelThatSeparatesTheClassesIsNamed() {
    assertThat(file("quasi").train(Sample::classes).warnings)
        .singleElement()
        .asString()
        .contains("the same class in every row", ": \"g=r\" (6 rows). Merge");
  }

  @Test
  void soIsOneOfASoftmaxAndOneWithNoCounts() {
    Table table = table("g,y\na,0\na,1\na,2\nb,0\nb,0\nc,2\nc,2\nc,2\nd,1\nd,2");

    assertThat(table.train(Sample::classes).warnings)
        .anyMatch(warning -> warning.contains(": \"g=c\" (3 rows), \"g=b\" (2 rows). "));
    assertThat(table.train(data -> Labels.ofCounts(data.y())).warnings)
        .anyMatch(warning -> warning.matches(".*a count of 0.*: \"g=b\" \\(2 rows\\)\\. .*"));
  }

  @ParameterizedTest
  @CsvSource({"outlier, \"dose\":, 0.55, 0.85", "year-squared, '\"year\", \"year2\":', 0.43, 0.73"})
  void aPenaltyThatFlattensTheFitIsReportedAndKept(
      String name, String columns, double with, String without) {
    Outcome outcome = file(name).train(Sample::classes);

    assertThat(((Classification) outcome.fit.metrics()).accuracy()).isCloseTo(with, within(0.006));
    assertThat(outcome.warnings)
        .singleElement()
        .asString()
        .contains("flattens", "on " + columns, "against " + without, "Set l2 to 0");
  }

  @ParameterizedTest
  @CsvSource({"1e-7, true", "1e-4, true", "1, false"})
  void soIsOneThatFlattensSmallRates(double rate, boolean flattened) {
    Random noise = new Random(4);
    Sample data = Sample.gaussian(400, 2, x -> rate * Math.exp(x[1] + noise.nextGaussian() / 4));

    List<String> warnings = numbered(data).train(it -> Labels.ofCounts(it.y())).warnings;

    assertThat(warnings).hasSize(flattened ? 1 : 0).allMatch(text -> text.contains("on \"x1\","));
  }

  @ParameterizedTest
  @CsvSource({"30, 10", "60, 25", "100, 60", "400, 3"})
  void aPenaltyThatHoldsBackNoiseIsNotReported(int rows, int columns) {
    Random coin = new Random(rows);
    Sample noise = Sample.gaussian(rows, columns, x -> coin.nextInt(2));

    assertThat(numbered(noise).train(Sample::classes).fit.flattening()).isNull();
  }

  @Test
  void aLargeOrdinaryTableSpendsNoRoundOnWarnings() {
    Random coin = new Random(1);
    Sample data = Sample.gaussian(20_000, 3, x -> x[0] + coin.nextGaussian() > 0 ? 1 : 0);

    Outcome outcome = numbered(data).train(Sample::classes);

    assertThat(outcome.rounds).hasSize(1 + 2 * outcome.fit.history().length);
  }

  @Test
  void countsThatWereTakenAsClassesAreOfferedPoisson() {
    assertThat(file("visits").train(Sample::classes).warnings)
        .anyMatch(warning -> warning.contains("counts") && warning.contains("poisson-regression"));
  }

  @Test
  void levelsAreDuplicatesOnlyIfTheyHaveTheSameRows() {
    assertThat(file("equal-levels").train(Sample::classes).warnings).isEmpty();
    String crossed = "g,h,y\na,p,1\na,q,2\nb,p,2\nb,q,5\n";
    assertThat(table(crossed).train(Sample::numbers).warnings)
        .noneMatch(warning -> warning.contains("duplicates"));
    String copied = "g,h,y\na,p,1\na,p,2\nb,q,2\nb,q,5\n";
    assertThat(table(copied).train(Sample::numbers).warnings)
        .anyMatch(warning -> warning.contains("\"h=p\" of \"g=a\", \"h=q\" of \"g=b\"."));
  }

  @Test
  void soundDataGetsNoWarning() {
    assertThat(numbered(CANCER).train(Sample::classes).warnings).isEmpty();
    assertThat(numbered(DIABETES).train(Sample::numbers).warnings).isEmpty();
    assertThat(numbered(DIABETES).train(data -> Labels.ofCounts(data.y())).warnings).isEmpty();
    assertThat(numbered(DIGITS).train(Sample::classes).warnings)
        .containsExactly("Constant columns get weight 0: \"x0\", \"x32\", \"x39\".");
  }

  private static TrainingOptions unpenalised(int iterations) {
    return new TrainingOptions(Solver.LBFGS, iterations, 0.1, 1e-6, List.of(0.0), 0, true, true);
  }

  private static Table numbered(Sample data) {
    return new Table(data, data.names());
  }

  private static Table file(String name) {
    try (InputStream in = Sample.class.getResourceAsStream("/everyday/" + name + ".csv")) {
      return table(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The last column is the label, and words are coded one-hot. */
  private static Table table(String csv) {
    List<String[]> lines = csv.lines().map(line -> line.split(",")).toList();
    String[] header = lines.get(0);
    List<String[]> rows = lines.subList(1, lines.size());
    List<FeatureName> names = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < header.length; j++) {
      int at = j;
      List<String> cells = rows.stream().map(row -> row[at]).toList();
      if (Character.isLetter(cells.get(0).charAt(0))) {
        for (String level : cells.stream().distinct().sorted().toList()) {
          names.add(new FeatureName(header[j], level));
          columns.add(cells.stream().mapToDouble(cell -> cell.equals(level) ? 1 : 0).toArray());
        }
      } else {
        names.add(new FeatureName(header[j], null));
        columns.add(cells.stream().mapToDouble(Double::parseDouble).toArray());
      }
    }
    int last = columns.size() - 1;
    double[][] features = Arrays.copyOf(columns.toArray(double[][]::new), last);
    return new Table(
        new Sample(new SimpleMatrix(features).transpose(), columns.get(last)),
        names.subList(0, last));
  }

  private record Outcome(FitResult fit, List<String> warnings, List<Round> rounds) {}

  private record Table(Sample data, List<FeatureName> names) {
    Outcome train(Function<Sample, Labels> kind) {
      return train(kind, TrainingOptions.defaults(kind.apply(data), names.size()));
    }

    /** Asserts too that the rounds stay within what the plan was told. */
    Outcome train(Function<Sample, Labels> kind, TrainingOptions options) {
      Labels labels = kind.apply(data);
      RoundingMatrix x = RoundingMatrix.wide(data.x());
      GlmTrainer trainer = data.training(labels, options);
      FitResult fit = trainer.fit(x.features());
      List<String> warnings = Warnings.about(fit, labels, options, names, x.features());
      Workload planned = trainer.workload().plus(Warnings.workload(labels, names));
      assertThat(x.rounds).allMatch(round -> planned.operations().contains(round.operation()));
      assertThat(x.entriesSent()).isLessThanOrEqualTo(planned.vectorEntries());
      return new Outcome(fit, warnings, x.rounds);
    }
  }
}
