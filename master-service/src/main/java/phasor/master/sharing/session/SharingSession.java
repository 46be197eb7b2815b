package phasor.master.sharing.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import phasor.master.http.ApiException;
import phasor.master.party.PartyAssignment;
import phasor.master.party.Traffic;
import phasor.master.party.WorkContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingRetiredException;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.ledger.JobLeakageAccount;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.BlockSource;
import phasor.master.sharing.placement.DealtBlockSource;
import phasor.master.sharing.placement.RecoveredBlockSource;
import phasor.master.sharing.placement.UnrepairableShareException;
import phasor.master.sharing.round.InlineShareRouter;
import phasor.master.sharing.round.RoundExecutor;
import phasor.master.sharing.round.StoredShareRouter;
import phasor.matrix.SharedMatrix;
import phasor.plan.Noise;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.Workload;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.scheme.PrivateMatrix;
import phasor.scheme.PrivatePolynomial;

/**
 * One job attempt's access to shared matrices. Every result is checked, and everything sent is in
 * the ledger.
 */
public final class SharingSession implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SharingSession.class);

  /** Limbs in one party's answer to one round of a polynomial. */
  private static final int POLYNOMIAL_LIMBS = 1 << 18;

  private final SharingService sessions;
  private final Profile profile;
  private final WorkContext context;
  private final JobLeakageAccount account;
  private final List<Sharing> temporary = new ArrayList<>();

  SharingSession(SharingService sessions, Profile profile, WorkContext context) {
    this.sessions = sessions;
    this.profile = profile;
    this.context = context;
    this.account = new JobLeakageAccount(sessions.ledger);
  }

  /** The table, centred and scaled by its {@link ShareableTable#scales}, as the parties hold it. */
  public SharedMatrix share(ShareableTable table, Workload work) {
    account.involve(table.dataset());
    warnIfSharedMoreWeakly(table);
    return new Shared(table, work);
  }

  /** Charges the job's vectors also to a dataset that they derive from, as a model's weights do. */
  public void involve(UUID dataset) {
    account.involve(dataset);
  }

  /** A product's right operand in its own units, to be sent as vectors. */
  public SimpleMatrix operand(ShareableTable table) {
    SharingService.requireReadable(table, "A right operand is shared anew for its job");
    account.involveOperand(table);
    warnIfSharedMoreWeakly(table);
    return SimpleMatrix.wrap(
        DMatrixRMaj.wrap(table.rows(), table.columns(), table.read(0, table.rows())));
  }

  /** Algorithm 1 on each of the table's values, row after row. */
  public double[] polynomial(ShareableTable table, double[] coefficients, double range) {
    SharingService.requireReadable(table, "A polynomial needs a sharing of its own");
    warnIfSharedMoreWeakly(table);
    int degree = coefficients.length - 1;
    while (degree > 0 && coefficients[degree] == 0) {
      degree--;
    }
    OperationPlan plan = Planner.polynomial(profile, sessions.parties.count(), degree);
    PrivatePolynomial polynomial = new PrivatePolynomial(plan, coefficients, range);
    Noise noise = plan.shares().noise();
    PartyAssignment assignment =
        new PartyAssignment(
            PartyAssignment.choose(sessions.parties, noise.points()), sessions.parties);
    RoundExecutor executor =
        new RoundExecutor(new InlineShareRouter(assignment), context, RoundExecutor.Spending.FREE);
    UUID dataset = table.dataset();
    if (dataset != null) {
      sessions.ledger.chargeSharing(dataset, noise, table.rows(), table.columns());
    }
    double[] values = table.read(0, table.rows());
    double[] results = new double[values.length];
    int most = Math.max(1, POLYNOMIAL_LIMBS / plan.resultLimbs());
    for (int from = 0; from < values.length; from += most) {
      double[] some = Arrays.copyOfRange(values, from, Math.min(values.length, from + most));
      System.arraycopy(polynomial.evaluate(some, executor), 0, results, from, some.length);
    }
    return results;
  }

  private void warnIfSharedMoreWeakly(ShareableTable table) {
    UUID dataset = table.dataset();
    Integer least = dataset == null ? null : sessions.ledger.of(dataset).colluders();
    if (least != null && least < profile.colluders()) {
      context.warn(
          "Dataset %s was shared before with colluders = %d, so %d parties together could already recover it. This job's profile cannot undo that."
              .formatted(dataset, least, least + 1));
    }
  }

  /** Any thread may call it. */
  public Traffic traffic() {
    return context.traffic();
  }

  @Override
  public void close() {
    temporary.forEach(sessions.placements::release);
    try {
      account.settle();
      for (Sharing sharing : temporary) {
        sessions.store.retire(sharing);
        sessions.collector.soon();
      }
    } catch (DataAccessException e) {
      LOG.warn("The database does not answer, so the ledger keeps what the job paid ahead");
    }
  }

  /** A table on the parties. It moves to the next generation if one takes over mid-job. */
  private final class Shared implements SharedMatrix {
    private static final int MOST_MOVES = 8;

    /** Or a party could have a new sharing in every round, by claiming a loss. */
    private static final int MOST_FRESH_SHARINGS = 2;

    private final ShareableTable table;
    private final Workload work;
    private @Nullable Sharing sharing;
    private @Nullable PrivateMatrix matrix;
    private int freshSharings;

    Shared(ShareableTable table, Workload work) {
      this.table = table;
      this.work = work;
    }

    @Override
    public int rows() {
      return table.rows();
    }

    @Override
    public int columns() {
      return table.columns();
    }

    @Override
    public SimpleMatrix times(SimpleMatrix b) {
      return compute(x -> x.times(b));
    }

    @Override
    public SimpleMatrix transposeTimes(SimpleMatrix b) {
      return compute(x -> x.transposeTimes(b));
    }

    @Override
    public SimpleMatrix gramTimes(SimpleMatrix b) {
      return compute(x -> x.gramTimes(b));
    }

    @Override
    public SimpleMatrix gram() {
      return compute(SharedMatrix::gram);
    }

    private SimpleMatrix compute(Function<SharedMatrix, SimpleMatrix> operation) {
      for (int moves = 0; moves < MOST_MOVES; moves++, matrix = null) {
        try {
          if (moves > 0) {
            account.repeat();
          }
          matrix = matrix == null ? open() : matrix;
          return operation.apply(matrix);
        } catch (UnrepairableShareException e) {
          shareAfresh(Objects.requireNonNull(sharing));
        } catch (SharingRetiredException e) {
          LOG.debug("Moving on from {}", sharing);
        }
      }
      throw new SharingRetiredException();
    }

    private void shareAfresh(Sharing damaged) {
      if (++freshSharings > MOST_FRESH_SHARINGS) {
        throw ApiException.unavailable(
            "The dataset was shared afresh %d times during this job, and part of a share is lost again, at %s. Each sharing adds leakage, so the job stops. Check that party's disk."
                .formatted(
                    MOST_FRESH_SHARINGS, sessions.placements.of(damaged).unsuppliedParties()));
      }
      sessions.generations.reshareAfterLoss(
          Objects.requireNonNull(table.dataset()), damaged, context);
    }

    private PrivateMatrix open() {
      UUID dataset = table.dataset();
      Sharing chosen =
          dataset == null
              ? sessions.design(profile, table, work)
              : sessions.obtain(dataset, profile, table, work);
      sharing = chosen;
      SharingStore store = sessions.store;
      if (chosen.sharesOnly()) {
        BlockPlacement placement = sessions.placements.of(chosen);
        StoredShareRouter router =
            new StoredShareRouter(
                placement, () -> new RecoveredBlockSource(placement, store), context);
        return over(
            router, chosen, store.leftCheck(chosen).orElseThrow(SharingRetiredException::new));
      }
      if (dataset == null) {
        temporary.add(chosen);
        return deal(sessions.placements.begin(chosen, null), NoiseKey.fresh());
      }
      BlockPlacement placement = sessions.placements.of(chosen);
      LeftCheckVector leftCheck = store.leftCheck(chosen).orElse(null);
      if (leftCheck == null) {
        return deal(placement, store.key(chosen));
      }
      Supplier<BlockSource> again =
          () ->
              new DealtBlockSource(
                  chosen, store.key(chosen), DealtBlockSource.secretsOf(table, chosen));
      return over(new StoredShareRouter(placement, again, context), chosen, leftCheck);
    }

    /** Shares the table for the first time, and takes its fingerprint in the same pass. */
    private PrivateMatrix deal(BlockPlacement placement, NoiseKey key) {
      Sharing dealt = placement.sharing();
      DealtBlockSource.LeftCheckAccumulator secrets =
          new DealtBlockSource.LeftCheckAccumulator(
              dealt, NoiseKey.fresh(), DealtBlockSource.secretsOf(table, dealt));
      StoredShareRouter router =
          new StoredShareRouter(
              placement, () -> new DealtBlockSource(dealt, key, secrets), context);
      router.ready(work.degree() * dealt.encoding().noise().colluders() + 1);
      LeftCheckVector leftCheck = sessions.store.leftCheck(dealt).orElseGet(secrets::finish);
      sessions.store.saveLeftCheck(dealt, leftCheck);
      return over(router, dealt, leftCheck);
    }

    private PrivateMatrix over(StoredShareRouter router, Sharing on, LeftCheckVector leftCheck) {
      long expected = work.vectorEntries() + (work.degree() - 1L) * columns();
      Noise noise = on.encoding().noise();
      RoundExecutor.Spending spending =
          (entries, again) -> {
            if (again) {
              account.repeat();
            }
            account.spend(noise, entries, expected);
          };
      return new PrivateMatrix(
          StoredShareRouter.handle(on, leftCheck),
          profile.tolerance(),
          sessions.placements.rightCheck(on, profile.tolerance()),
          new RoundExecutor(router, context, spending));
    }
  }
}
