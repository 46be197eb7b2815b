package phasor.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static phasor.system.privacy.NoiseWindows.WINDOW;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import phasor.cluster.NodeProcess;
import phasor.matrix.ColumnScale;
import phasor.noise.Keystream;
import phasor.noise.NoiseSeed;
import phasor.noise.Sampler;
import phasor.plan.Noise;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.NoiseKey;
import phasor.scheme.SeededDealer;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.SharePart;
import phasor.share.WideMatrix;
import phasor.system.Clusters;
import phasor.system.privacy.RecordedJob.Sent;
import phasor.system.proxy.Request;
import phasor.wire.BlockFrames;
import phasor.wire.FrameBuffer;
import phasor.wire.FrameHeader;

/**
 * The two ways in which seeds and half rounds could give the data away, on the bytes that real
 * nodes received through retries, a failover, a restart and a change of replicas.
 */
@Tag("slow")
class HalfRoundPrivacyTest {
  private static final int STEPS = 6;
  private static final int KEY_AT = BlockFrames.SEED_BYTES - NoiseSeed.KEY_BYTES;
  private static final List<RecordedJob> JOBS = new ArrayList<>();
  private static List<Sent> sent;

  @BeforeAll
  static void record() {
    try (Wiretap wire =
        new Wiretap(Clusters.spec().brief().parties(4).replicas(1, 2).replicas(2, 2))) {
      String dataset = wire.api.upload(NoiseWindows.table(3 * WINDOW), "label=y");
      Runnable train = () -> JOBS.add(wire.train(dataset, Map.of(), STEPS));
      train.run();
      // The first fault or two fall on the half-dealt sharing, and the rest on the whole one.
      for (int party : new int[] {1, 0, 3, 2, 1}) {
        AtomicInteger calls = new AtomicInteger();
        wire.failWhen(
            call ->
                call.party() == party
                    && call.request().isEvaluation()
                    && calls.incrementAndGet() == 5);
        train.run();
      }
      wire.failWhen(call -> false);
      // One node for each party, so that the replicas' blocks move.
      Map<String, NodeProcess> oneEach = new TreeMap<>();
      wire.cluster.nodes().forEach(node -> oneEach.put(node.party(), node));
      wire.cluster.master().restartWith(List.copyOf(oneEach.values()));
      train.run();
      assertThat(wire.api.get("/datasets/" + dataset + "/privacy").get("sharings").asInt())
          .isEqualTo(1);
      JOBS.add(wire.train(dataset, Map.of("leakage", 1e-18), STEPS));
      sent =
          wire.all().stream()
              .filter(s -> s.request().isPut() || s.request().isEvaluation())
              .toList();
    }
  }

  @Test
  void everyPartyWasBothAHolderAndAHelper() {
    for (int party = 0; party < 4; party++) {
      assertThat(received(party, Request::isEvaluation))
          .map(call -> call.evaluation().part())
          .as("party %d", party)
          .contains(SharePart.REAL);
      assertThat(received(party, Request::isPut))
          .as("party %d", party)
          .anyMatch(HalfRoundPrivacyTest::hasSeed)
          .anyMatch(HalfRoundPrivacyTest::hasNumbers);
      assertThat(received(party, Request::isEvaluation))
          .as("party %d", party)
          .anyMatch(call -> call.share().rows() > 1);
    }
  }

  @Test
  void noPartyHasAKeyThatGivesTheNoiseInItsOwnRealPart() {
    for (int party = 0; party < 4; party++) {
      List<Sent> puts = received(party, Request::isPut);
      assertThat(blocksUnmasked(keys(puts), puts)).as("party %d", party).isZero();
    }
  }

  @Test
  void controlANeighboursKeyOrTheKeyAboveBothUnmasksABlock() {
    assertThat(blocksUnmasked(keys(received(1, Request::isPut)), received(0, Request::isPut)))
        .isPositive();

    byte[] parent = new byte[NoiseSeed.KEY_BYTES];
    ShareEncoding encoding =
        Planner.encoding(Profile.DEFAULT, 4, 2, WINDOW, Workload.of(0, Operation.TIMES), false);
    FrameBuffer frame = new FrameBuffer(new FrameHeader(2, WINDOW, 2, false));
    new SeededDealer(encoding, NoiseKey.restore(parent))
        .dealRealParts(
            new WideMatrix(2, WINDOW, 1, false), 0, List.of(0), (i, at, run) -> frame.put(at, run));
    Sent put =
        new Sent(0, new Request("PUT", URI.create("/shares/x/blocks/0"), Map.of(), frame.bytes()));
    Noise noise = encoding.noise();
    NoiseSeed leaked =
        new NoiseSeed(
            parent, 0, noise.partDeviation(), noise.truncation(), encoding.gridBits(), false);
    assertThat(blocksUnmasked(List.of(leaked), List.of(put))).isPositive();
  }

  @Test
  void noPartyGetsAMaskAndAlsoAVectorUnderIt() {
    for (int party = 0; party < 4; party++) {
      assertThat(NoiseWindows.relatedPairs(operands(party))).as("party %d", party).isZero();
    }
  }

  @Test
  void controlAHolderThatWasAlsoSentTheHelpersMasksIsCaught() {
    assertThat(
            NoiseWindows.relatedPairs(
                Stream.concat(operands(0).stream(), operands(1).stream()).toList()))
        .isPositive();
  }

  /** Over 256 entries, the deviation is off by 30% with odds under 1e-9. */
  @Test
  void eachMaskIsAsWideAsItsPlanSaysOnTheGridOfItsVector() {
    for (RecordedJob job : JOBS) {
      assertThat(noiseRatios(job, 1))
          .hasSizeGreaterThanOrEqualTo(STEPS)
          .allMatch(ratio -> Math.abs(ratio - 1) < 0.3);
    }
  }

  @Test
  void controlAMaskSpentOnAGridOneBitFinerIsCaught() {
    assertThat(noiseRatios(JOBS.get(0), 2)).noneMatch(ratio -> Math.abs(ratio - 1) < 0.3);
  }

  /** Each mask's deviation over the planned one, if its vector were so many times larger. */
  private static List<Double> noiseRatios(RecordedJob job, int finer) {
    List<WideMatrix> vectors =
        job.sent().stream()
            .filter(
                call ->
                    call.request().isEvaluation()
                        && call.evaluation().operation() == Operation.TIMES)
            .map(call -> (WideMatrix) call.share())
            .filter(vector -> vector.rows() == 1)
            .distinct()
            .toList();
    List<Double> ratios = new ArrayList<>();
    for (int i = 0; i < vectors.size(); i++) {
      double[] masked = vectors.get(i).toDoubles(-1).data();
      double deviation =
          Math.sqrt(Arrays.stream(masked).map(value -> value * value).average().orElseThrow());
      for (int j = 0; j < i; j++) {
        // The two holders' operands add up to 4w, and the largest entry of w is above 1/2.
        double largest =
            Arrays.stream(vectors.get(i).plus(vectors.get(j)).toDoubles(-2).data())
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (largest > 0 && largest < deviation / 1e6) {
          double unit = finer * Math.scalb(1.0, ColumnScale.exponentAbove(largest));
          ratios.add(deviation / unit / (job.plan().get("noiseRatio").asDouble() / Math.sqrt(2)));
        }
      }
    }
    return ratios;
  }

  /** How many real parts follow the noise of one of these keys, or of a key that they yield. */
  private static long blocksUnmasked(List<NoiseSeed> keys, List<Sent> puts) {
    return puts.stream()
        .filter(HalfRoundPrivacyTest::hasNumbers)
        .filter(
            put -> {
              double[] real = NoiseWindows.windows(put.share()).get(0);
              return keys.stream()
                  .anyMatch(
                      seed ->
                          Stream.of(seed.key(), subkey(seed.key(), 0), subkey(seed.key(), 1))
                              .anyMatch(
                                  key -> {
                                    WideMatrix noise = new WideMatrix(1, Sampler.RUN, 3, false);
                                    new NoiseSeed(
                                            key,
                                            put.block(),
                                            seed.deviation(),
                                            seed.truncation(),
                                            seed.gridBits(),
                                            false)
                                        .expand(Sampler.RUN, 3, noise.data(), 0);
                                    return NoiseWindows.related(
                                        real, NoiseWindows.windows(noise).get(0));
                                  }));
            })
        .count();
  }

  private static byte[] subkey(byte[] key, int number) {
    byte[] derived = new byte[NoiseSeed.KEY_BYTES];
    new Keystream(key, number).fill(derived, derived.length);
    return derived;
  }

  /** One seed for each different key in these blocks. */
  private static List<NoiseSeed> keys(List<Sent> puts) {
    Map<ByteBuffer, NoiseSeed> seeds = new HashMap<>();
    for (Sent put : puts.stream().filter(HalfRoundPrivacyTest::hasSeed).toList()) {
      ByteBuffer body = ByteBuffer.wrap(put.request().body()).order(ByteOrder.LITTLE_ENDIAN);
      byte[] key = Arrays.copyOfRange(body.array(), KEY_AT, BlockFrames.SEED_BYTES);
      seeds.put(
          ByteBuffer.wrap(key),
          new NoiseSeed(key, 0, body.getDouble(28), body.getDouble(36), body.getInt(20), false));
    }
    return List.copyOf(seeds.values());
  }

  private static boolean hasSeed(Sent put) {
    return BlockFrames.Header.parse(put.request().body()).use() != null;
  }

  private static boolean hasNumbers(Sent put) {
    return put.request().body().length > BlockFrames.SEED_BYTES;
  }

  private static List<Share> operands(int party) {
    return received(party, Request::isEvaluation).stream().map(Sent::share).toList();
  }

  private static List<Sent> received(int party, Predicate<Request> kind) {
    return sent.stream()
        .filter(call -> call.party() == party && kind.test(call.request()))
        .toList();
  }
}
