package phasor.scheme;

import static phasor.noise.Sampler.RUN;
import static phasor.share.WideProducts.Part.COMPLEX;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import phasor.kernel.Limbs;
import phasor.noise.Keystream;
import phasor.noise.Sampler;
import phasor.plan.OperationPlan;
import phasor.plan.ShareEncoding;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.share.WideProducts;

/**
 * The paper's encoding y = A·x, with x = (s, n_1, …, n_t) and A[i][j] = ω_i^j. The product is
 * exact, and each share is then rounded once, if at all. Any thread may use a dealer.
 */
public final class Dealer {
  /** Names the way that a key becomes shares. It is stored with each sharing. */
  public static final int VERSION = 1;

  /** Takes the shares as they are made. */
  public interface Sink {
    /**
     * A run of the entries from {@code offset} on, for the party at this index in the list. The run
     * is overwritten once this returns.
     */
    void accept(int index, int offset, Share run);
  }

  private final ShareEncoding encoding;
  private final int rootLimbs;
  private final Roots roots;
  private final Sampler sampler;
  private final Map<List<Integer>, List<WideMatrix>> plain = new ConcurrentHashMap<>();
  private final Map<List<Integer>, List<WideMatrix>> weighted = new ConcurrentHashMap<>();

  public Dealer(ShareEncoding encoding) {
    this.encoding = encoding;
    rootLimbs = encoding.noise().exactRoots() ? 0 : fineLimbs();
    roots = new Roots(encoding.noise().points(), rootLimbs * Limbs.BITS);
    sampler =
        new Sampler(encoding.noise().partDeviation(), encoding.noise().truncation(), fineBits());
  }

  private int fineLimbs() {
    return encoding.limbs() + encoding.guardLimbs();
  }

  private int fineBits() {
    return encoding.gridBits() + encoding.guardLimbs() * Limbs.BITS;
  }

  /** Values in [-1, 1], row after row, on the secrets' grid. The array is taken over. */
  public WideMatrix secrets(int rows, int columns, double[] values) {
    double unit = Math.scalb(1.0, encoding.secretBits());
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.rint(values[i] * unit) + 0.0;
      if (!(Math.abs(values[i]) <= unit)) {
        // The noise would hide a larger one less well than the plan says.
        throw new IllegalArgumentException("A secret lies outside its stated range.");
      }
    }
    return new WideMatrix(rows, columns, 1, false, values);
  }

  /**
   * Makes the shares of these parties. The same key and block give the same shares, whichever other
   * parties are listed, so they must never meet other secrets.
   */
  public void deal(WideMatrix secrets, NoiseKey key, int block, List<Integer> points, Sink sink) {
    List<WideMatrix> a =
        plain.computeIfAbsent(
            points, set -> vandermonde(set, Collections.nCopies(set.size(), roots.one()), 0));
    deal(secrets, key.stream(block), a, encoding.gridBits(), sink);
  }

  /** {@link #deal}, with each party's share in one piece. */
  public List<Share> shares(WideMatrix secrets, NoiseKey key, int block, List<Integer> points) {
    Collector collector = new Collector(secrets, points.size());
    deal(secrets, key, block, points, collector);
    return collector.shares;
  }

  /** Shares under fresh noise, each times its party's weight in decoding from these parties. */
  List<Share> weightedShares(WideMatrix secrets, List<Integer> points) {
    int weightBits = encoding.noise().exactRoots() ? OperationPlan.EXACT_WEIGHT_BITS : 0;
    List<WideMatrix> a =
        weighted.computeIfAbsent(
            points, set -> vandermonde(set, roots.decodingWeights(set), weightBits));
    Collector collector = new Collector(secrets, points.size());
    // A retry draws fresh noise too: two vectors under one mask would reveal their difference.
    Keystream noise = NoiseKey.fresh().stream(0);
    deal(secrets, noise, a, encoding.gridBits() + weightBits, collector);
    return collector.shares;
  }

  /** Each party's row of A, times its weight. */
  private List<WideMatrix> vandermonde(
      List<Integer> points, List<Complex> weights, int weightBits) {
    List<WideMatrix> rows = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      List<Complex> entries = new ArrayList<>();
      for (int j = 0; j <= encoding.noise().colluders(); j++) {
        Complex entry = weights.get(i).times(roots.root(points.get(i) * j));
        entries.add(entry.rounded(rootLimbs * Limbs.BITS + weightBits));
      }
      rows.add(Complex.row(entries));
    }
    return rows;
  }

  private void deal(
      WideMatrix secrets, Keystream noise, List<WideMatrix> a, int shareBits, Sink sink) {
    int limbs = fineLimbs();
    int dropped = encoding.guardLimbs() + rootLimbs;
    Sampler.Draws draws = sampler.new Draws(noise, Math.min(RUN, secrets.size()));
    for (int offset = 0; offset < secrets.size(); ) {
      int count = Math.min(RUN, secrets.size() - offset);
      WideMatrix x = new WideMatrix(encoding.noise().colluders() + 1, count, limbs, true);
      List<Supplier<WideMatrix>> y =
          a.stream()
              .map(
                  row ->
                      WideProducts.fastest()
                          .repeatedly(row, x, dropped + encoding.limbs(), COMPLEX))
              .toList();
      for (; offset + count <= secrets.size(); offset += count) {
        placeSecrets(secrets, offset, x);
        for (int j = 1; j < x.rows(); j++) {
          draws.next(count, x.data(), j * count, x.size(), limbs);
          draws.next(count, x.data(), limbs * x.size() + j * count, x.size(), limbs);
        }
        for (int i = 0; i < y.size(); i++) {
          WideMatrix fine = y.get(i).get();
          WideMatrix share =
              dropped == 0 ? fine : fine.rounded(dropped * Limbs.BITS, encoding.limbs());
          sink.accept(i, offset, encoding.wide() ? share : share.toDoubles(-shareBits));
        }
      }
    }
  }

  /** Row 0 of x, moved from the secrets' grid to the noise's. */
  private void placeSecrets(WideMatrix secrets, int offset, WideMatrix x) {
    int shift = fineBits() - encoding.secretBits();
    int limb = shift / Limbs.BITS;
    int bits = shift % Limbs.BITS;
    if (bits == 0) {
      System.arraycopy(secrets.data(), offset, x.data(), limb * x.size(), x.columns());
      return;
    }
    for (int i = 0; i < x.columns(); i++) {
      long secret = (long) secrets.data()[offset + i];
      x.data()[limb * x.size() + i] = (double) Limbs.low(secret << bits);
      if (limb + 1 < x.limbs()) {
        long above = (secret + (1L << Limbs.BITS - 1 - bits)) >> Limbs.BITS - bits;
        x.data()[(limb + 1) * x.size() + i] = (double) above;
      }
    }
  }

  private static final class Collector implements Sink {
    private final WideMatrix secrets;
    private final List<Share> shares;

    Collector(WideMatrix secrets, int parties) {
      this.secrets = secrets;
      this.shares = Arrays.asList(new Share[parties]);
    }

    @Override
    public void accept(int index, int offset, Share run) {
      int size = secrets.size();
      if (offset == 0) {
        double[] planes = new double[Math.multiplyExact(run.planes(), size)];
        shares.set(index, run.with(secrets.rows(), secrets.columns(), planes));
      }
      for (int plane = 0; plane < run.planes(); plane++) {
        System.arraycopy(
            run.data(),
            plane * run.size(),
            shares.get(index).data(),
            plane * size + offset,
            run.size());
      }
    }
  }
}
