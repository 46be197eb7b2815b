package phasor.scheme;

import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.plan.OperationPlan;
import phasor.plan.ShareEncoding;
import phasor.share.Block;
import phasor.share.Evaluation;
import phasor.share.Evaluator;
import phasor.share.Share;
import phasor.share.WideMatrix;

/**
 * Every party in this one process, for experiments and tests. It runs the real encoder, kernels and
 * checks, and protects nothing. The master never uses it.
 *
 * @param order the points in the order that they are asked; a round takes as many as it needs
 * @param channel what becomes of the answer of the party at a point on its way back
 */
public record Simulation(List<Integer> order, BiFunction<Integer, Share, Share> channel) {
  public static Simulation honest(int points) {
    return new Simulation(IntStream.range(0, points).boxed().toList(), (point, answer) -> answer);
  }

  /** Shares a matrix whose entries lie in [-1, 1]. */
  public PrivateMatrix share(ShareEncoding encoding, double tolerance, SimpleMatrix x) {
    int rows = x.getNumRows();
    int columns = x.getNumCols();
    Dealer dealer = new Dealer(encoding);
    WideMatrix secrets = dealer.secrets(rows, columns, x.copy().getDDRM().data);
    List<Block> held =
        dealer.shares(secrets, NoiseKey.fresh(), 0, order).stream().map(Block::of).toList();
    NoiseKey key = NoiseKey.fresh();
    LeftCheckVector leftCheck =
        new LeftCheckVector(
            key, LeftCheckVector.part(LeftCheckVector.vector(key, rows), 0, secrets));
    Evaluation.Source source = new Evaluation.Stored(UUID.randomUUID(), List.of(0));
    PrivateMatrix.Handle handle =
        new PrivateMatrix.Handle(source, encoding, rows, columns, leftCheck, false);
    return new PrivateMatrix(handle, tolerance, new RightCheckVector(), runner(held));
  }

  /** Algorithm 1. */
  public double[] polynomial(
      OperationPlan plan, double[] coefficients, double range, double[] values) {
    return runner(List.of())
        .run(new PrivatePolynomial(new ScaledPolynomial(plan, coefficients, range), values));
  }

  private RoundRunner runner(List<Block> held) {
    return new RoundRunner() {
      @Override
      public <T> T run(Round<T> round) {
        List<Integer> points = order.subList(0, round.plan().partiesNeeded());
        List<Evaluation> requests = round.requests(points);
        List<Integer> asked = round.recipients(points);
        List<Share> answers =
            IntStream.range(0, asked.size())
                .mapToObj(
                    i ->
                        channel.apply(
                            asked.get(i),
                            Evaluator.evaluate(
                                requests.get(i),
                                n -> held.get(order.indexOf(asked.get(i))),
                                Long.MAX_VALUE)))
                .toList();
        return round
            .decode(requests, answers)
            .orElseThrow(() -> new IllegalStateException("The answers failed their check."));
      }
    };
  }
}
