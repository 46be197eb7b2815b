package phasor.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import phasor.benchmarks.field.FixedPoint;
import phasor.learn.Features;
import phasor.learn.GlmTrainer;
import phasor.learn.Labels;
import phasor.learn.TrainingOptions;
import phasor.matrix.PlainMatrix;

/** The experiments, on made-up images: each class is brighter in its own half of 40 pixels. */
class ExperimentsTest {
  private static final Digits TRAIN = images(1000, 1);
  private static final Digits TEST = images(200, 2);
  private static final Digits FEW = TRAIN.balanced(100, new Random(3));

  private static Digits images(int rows, long seed) {
    Random random = new Random(seed);
    SimpleMatrix x =
        new SimpleMatrix(rows, 40)
            .elementOp((int i, int j, double zero) -> random.nextDouble(i % 2 == j % 2 ? 1 : 0.3));
    return new Digits(
        x, new SimpleMatrix(IntStream.range(0, rows).mapToDouble(i -> i % 2).toArray()));
  }

  /** The expected values are those that Table I prints, to its own three digits. */
  @ParameterizedTest
  @CsvSource({"1e5,-9.80,-2.36,0.005", "1e10,-4.80,-7.35,0.015", "1e15,0.196,-12.4,0.05"})
  void tableOnesFiguresBelongToOtherSigmasThanItsHeading(
      double sigma, double error, double leakage, double slack) {
    assertThat(Math.log10(TradeOff.theoremOne(sigma))).isCloseTo(error, within(0.005));
    assertThat(Math.log10(TradeOff.paperLeakage(sigma))).isCloseTo(leakage, within(slack));
    double[] values = new Random(1).doubles(1000, -255, 255).toArray();
    assertThat(Math.log10(TradeOff.measured(TradeOff.float64(sigma), values)))
        .isBetween(error - 2, error);
    assertThat(TradeOff.measured(TradeOff.wide(sigma), values)).isLessThan(255e-12);
  }

  @Test
  void float64LosesThreeDigitsForEachOfNoiseAndWideLosesNone() {
    double weak = ErrorByNoise.error(FEW, Protocol.float64(1e2));
    assertThat(weak).isLessThan(1e-7);
    assertThat(ErrorByNoise.error(FEW, Protocol.float64(1e4)) / weak).isBetween(1e5, 1e7);
    assertThat(ErrorByNoise.error(FEW, Protocol.float64(Protocol.PAPER_RATIO))).isInfinite();
    assertThat(ErrorByNoise.error(FEW, Protocol.wide(Protocol.PAPER_RATIO))).isLessThan(1e-11);
  }

  @Test
  void theExperimentsTakeTheSameStepsAsTheProduct() {
    assertThat(Protocol.PLAIN.train(FEW, 20).getDDRM().data)
        .containsExactly(product(TrainingOptions.Solver.ONE_ROUND), within(1e-13));
    assertThat(Descent.exact(FEW, new PlainMatrix(FEW.x()), 20).get(19).getDDRM().data)
        .containsExactly(product(TrainingOptions.Solver.GRADIENT_DESCENT), within(1e-13));
  }

  private static double[] product(TrainingOptions.Solver solver) {
    int[] classes = Arrays.stream(FEW.labels().getDDRM().data).mapToInt(l -> (int) l).toArray();
    TrainingOptions options =
        new TrainingOptions(solver, 20, Descent.RATE, 1e-6, List.of(0.0), 0, false, false);
    GlmTrainer training = new GlmTrainer(Labels.ofClasses(classes, List.of("3", "7")), 40, options);
    return training.fit(Features.plain(FEW.x())).model().coefficients()[0];
  }

  @Test
  void theBaselineFallsToChanceOnlyOnceItsPrimeRunsOutOfRoom() {
    Protocol fine = Protocol.of(FixedPoint.SMALL_FINE);
    assertThat(TEST.accuracy(fine.train(FEW, 15))).isGreaterThan(0.9);
    assertThat(TEST.accuracy(fine.train(TRAIN, 15))).isEqualTo(0.5);
    assertThat(TEST.accuracy(Protocol.of(FixedPoint.SMALL_COARSE).train(TRAIN, 15)))
        .isGreaterThan(0.9);
    SimpleMatrix large = Protocol.of(FixedPoint.LARGE).train(TRAIN, 15);
    assertThat(Descent.relativeError(large, Protocol.PLAIN.train(TRAIN, 15))).isLessThan(1e-3);
  }

  @Test
  void aDrawIsBalancedAndRepeatsNoRow() {
    assertThat(FEW.labels().elementSum()).isEqualTo(50);
    assertThat(FEW.x().getColumn(0).getDDRM().data).hasSize(100).doesNotHaveDuplicates();
  }

  @Test
  void privateTrainingFollowsCentralisedTraining() {
    var series = AccuracyByIteration.run(FEW, TEST).chart().series();
    assertThat(series.get(1).values()).containsExactly(series.get(0).values());
    assertThat(series.get(2).values()[19]).isCloseTo(series.get(0).values()[19], within(1.0));
    assertThat(series.get(0).values()[19]).isGreaterThan(95);
  }

  @Test
  void everyChartIsAnSvgWithALineForEachColumnOfItsTable() throws Exception {
    int[] sizes = {20, 100};
    for (Result result :
        List.of(
            AccuracyBySize.run(TRAIN, TEST, sizes, rows -> 2),
            RunTimes.run(TRAIN, sizes, 1),
            ErrorByNoise.run(FEW, 1))) {
      String svg = result.chart().svg();
      Document document =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(svg)));
      String[] headings =
          result.table().markdown().lines().findFirst().orElseThrow().split(" \\| ");
      assertThat(document.getElementsByTagName("polyline").getLength())
          .isEqualTo(headings.length - 1);
      assertThat(svg + result.markdown()).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void theBoundHoldsEverywhereAndWideArithmeticNearlyReachesIt() {
    List<String[]> rows =
        new Looseness(30, 4, 1)
            .run()
            .table()
            .markdown()
            .lines()
            .skip(2)
            .map(line -> line.replace(",", "").split(" *\\| *"))
            .toList();
    assertThat(rows).hasSize(20);
    for (String[] row : rows) {
      assertThat(Double.parseDouble(row[5])).isGreaterThanOrEqualTo(1);
      double most = row[2].equals("wide") && row[3].equals("exact") ? 10 : Double.MAX_VALUE;
      assertThat(Double.parseDouble(row[6])).isBetween(1.0, most);
    }
  }
}
