package phasor.benchmarks.paper;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import phasor.benchmarks.field.FixedPoint;
import phasor.matrix.PlainMatrix;
import phasor.matrix.SharedMatrix;
import phasor.plan.Noise;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.Simulation;
import phasor.share.Operation;

/**
 * A way to train with the sigmoid taken as ½ + z/4, on four parties with one colluder.
 *
 * @param descent shares the data, and gives the weights after each of so many steps
 */
record Protocol(String name, BiFunction<Digits, Integer, List<SimpleMatrix>> descent) {
  static final int PARTIES = 4;
  static final double TRUNCATION = 10;

  /** σ = 1e18 and r = 255. */
  static final double PAPER_RATIO = 1e18 / 255;

  /** The same steps with nothing hidden. */
  static final Protocol PLAIN = oneRound("plaintext", x -> new PlainMatrix(x)::gramTimes);

  static Protocol wide(double ratio) {
    return oneRound("wide", x -> shareWide(x, ratio)::gramTimes);
  }

  static Protocol float64(double ratio) {
    ShareEncoding encoding = ShareEncoding.float64(new Noise(PARTIES, 1, ratio, TRUNCATION));
    return oneRound("float64", x -> new UncheckedDoubles(encoding, x)::gramTimes);
  }

  static Protocol of(FixedPoint baseline) {
    return new Protocol(
        baseline.name(),
        (data, iterations) -> {
          Digits rounded = new Digits(baseline.rounded(data.x()), data.labels());
          return Descent.coded(rounded, baseline.share(rounded.x()), iterations);
        });
  }

  /** Algorithm 2. {@code sharing} shares X, and gives the round that turns w into XᵀXw. */
  private static Protocol oneRound(
      String name, Function<SimpleMatrix, UnaryOperator<SimpleMatrix>> sharing) {
    return new Protocol(
        name, (data, iterations) -> Descent.oneRound(data, sharing.apply(data.x()), iterations));
  }

  /** The product's own path: its planner, dealer, kernels and checks. */
  static SharedMatrix shareWide(SimpleMatrix x, double ratio) {
    Profile profile = wideProfile(1, ratio);
    Workload work = Workload.of(0, Operation.GRAM_TIMES);
    ShareEncoding encoding =
        Planner.encoding(profile, PARTIES, x.getNumRows(), x.getNumCols(), work, false);
    return Simulation.honest(PARTIES).share(encoding, profile.tolerance(), x);
  }

  static Profile wideProfile(int colluders, double ratio) {
    return new Profile(
        colluders, null, ratio, TRUNCATION, Profile.DEFAULT.tolerance(), Profile.Arithmetic.WIDE);
  }

  /** Shares the data, and gives the weights after the last step. */
  SimpleMatrix train(Digits data, int iterations) {
    return descent.apply(data, iterations).get(iterations - 1);
  }
}
