package phasor.master.sharing.session;

import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import phasor.master.http.ApiException;
import phasor.master.party.WorkContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingRetiredException;
import phasor.master.sharing.ledger.JobLeakageAccount;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.BlockSource;
import phasor.master.sharing.placement.DealtBlockSource;
import phasor.master.sharing.placement.LeftCheckAccumulator;
import phasor.master.sharing.placement.RecoveredBlockSource;
import phasor.master.sharing.placement.SecretRecovery;
import phasor.master.sharing.placement.ShareWithdrawnException;
import phasor.master.sharing.placement.UnrepairableShareException;
import phasor.master.sharing.round.CheckVectorRegistry;
import phasor.master.sharing.round.RoundExecutor;
import phasor.master.sharing.round.SpentCheckException;
import phasor.master.sharing.round.StoredShareRouter;
import phasor.matrix.SharedMatrix;
import phasor.plan.Profile;
import phasor.plan.Workload;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.scheme.PrivateMatrix;
import phasor.scheme.WholeSharesNeededException;
import phasor.share.WideMatrix;

/**
 * A job's view of a table on the parties. When the sharing or its check vectors are replaced in
 * mid-job, it moves to the new ones and repeats the operation.
 */
final class SessionMatrix implements SharedMatrix {
  private static final Logger LOG = LoggerFactory.getLogger(SessionMatrix.class);
  private static final int MOST_MOVES = 8;

  /** Or a party could have a new sharing in every round, by claiming a loss. */
  private static final int MOST_FRESH_SHARINGS = 2;

  private final SharingService sessions;
  private final Profile profile;
  private final WorkContext context;
  private final JobLeakageAccount account;
  private final ShareableTable table;
  private final Workload work;
  private final Consumer<Sharing> temporary;
  private @Nullable OpenSharing open;
  private int freshSharings;

  /** {@code temporary} is told of each sharing that must be retired when the job ends. */
  SessionMatrix(
      SharingService sessions,
      Profile profile,
      WorkContext context,
      JobLeakageAccount account,
      ShareableTable table,
      Workload work,
      Consumer<Sharing> temporary) {
    this.sessions = sessions;
    this.profile = profile;
    this.context = context;
    this.account = account;
    this.table = table;
    this.work = work;
    this.temporary = temporary;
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

  @Override
  public Optional<SimpleMatrix> weightedGram(double[] d) {
    return compute(x -> x.weightedGram(d));
  }

  private <T> T compute(Function<PrivateMatrix, T> operation) {
    for (int moves = 0; moves < MOST_MOVES; moves++, open = null) {
      try {
        if (moves > 0) {
          account.repeat();
        }
        open = open == null ? new OpenSharing(choose()) : open;
        return open.compute(operation);
      } catch (UnrepairableShareException e) {
        shareAfresh(Objects.requireNonNull(open).placement);
      } catch (WholeSharesNeededException e) {
        sessions.complete(
            Objects.requireNonNull(table.dataset()), Objects.requireNonNull(open).sharing);
      } catch (SharingRetiredException e) {
        LOG.debug("Moving on to the next sharing of dataset {}", table.dataset());
      }
    }
    throw new SharingRetiredException();
  }

  private BlockPlacement choose() {
    UUID dataset = table.dataset();
    if (dataset != null) {
      return sessions.placements.of(sessions.obtain(dataset, profile, table, work));
    }
    Sharing sharing = sessions.design(profile, table, work);
    temporary.accept(sharing);
    return sessions.placements.begin(sharing, null);
  }

  private void shareAfresh(BlockPlacement damaged) {
    if (++freshSharings > MOST_FRESH_SHARINGS) {
      throw ApiException.unavailable(
          "The dataset was shared afresh %d times during this job, and part of a share is lost again, at %s. Each sharing adds leakage, so the job stops. Check that party's disk."
              .formatted(MOST_FRESH_SHARINGS, damaged.unsuppliedParties()));
    }
    try {
      sessions.generations.reshareAfterLoss(
          Objects.requireNonNull(table.dataset()), damaged.sharing(), context);
    } catch (ShareWithdrawnException e) {
      // The ledger has been charged, so this attempt counts as one of the fresh sharings.
      if (freshSharings == MOST_FRESH_SHARINGS) {
        throw e;
      }
      LOG.debug("Dataset {} is still to be shared afresh", table.dataset());
    }
  }

  /** One sharing in use, with whichever check vectors are current. */
  private final class OpenSharing {
    private final BlockPlacement placement;
    private final Sharing sharing;

    /** The key of a sharing that lasts for this job alone, which is never stored. */
    private final NoiseKey temporaryKey = NoiseKey.fresh();

    private final StoredShareRouter router;
    private final RoundExecutor executor;
    private @Nullable PrivateMatrix matrix;

    /** While a check vector is being made, blocks that are dealt pass through it. */
    private volatile @Nullable LeftCheckAccumulator accumulator;

    OpenSharing(BlockPlacement placement) {
      this.placement = placement;
      sharing = placement.sharing();
      router = new StoredShareRouter(placement, this::blockSource, context);
      executor = new RoundExecutor(router, context, this::spend);
    }

    <T> T compute(Function<PrivateMatrix, T> operation) {
      while (true) {
        if (matrix == null) {
          CheckVectorRegistry.CheckVectors checks =
              sessions.checks.obtain(
                  placement, table.dataset(), profile.tolerance(), this::newLeftCheck);
          matrix = checks.matrix(sharing, profile.tolerance(), executor.checkedBy(checks));
        }
        try {
          return operation.apply(matrix);
        } catch (SpentCheckException e) {
          matrix = null;
          account.repeat();
        }
      }
    }

    private BlockSource blockSource() {
      if (sharing.sharesOnly()) {
        return new RecoveredBlockSource(placement, sessions.store);
      }
      NoiseKey key = table.dataset() == null ? temporaryKey : sessions.store.key(sharing);
      IntFunction<WideMatrix> secrets = DealtBlockSource.secretsOf(table, sharing);
      return DealtBlockSource.of(
          sharing, key, block -> Objects.requireNonNullElse(accumulator, secrets).apply(block));
    }

    /** A table that is not shared yet is dealt in the same pass, so that it is read only once. */
    private LeftCheckVector newLeftCheck() {
      if (sharing.sharesOnly()) {
        return new SecretRecovery(placement, sessions.store, context).newLeftCheck();
      }
      LeftCheckAccumulator sum =
          new LeftCheckAccumulator(
              sharing, NoiseKey.fresh(), DealtBlockSource.secretsOf(table, sharing));
      accumulator = sum;
      router.ready(work.degree() * sharing.encoding().noise().colluders() + 1);
      accumulator = null;
      return sum.finish();
    }

    private void spend(long entries, boolean again) {
      if (again) {
        account.repeat();
      }
      long expected = work.vectorEntries() + (work.degree() - 1L) * columns();
      account.spend(sharing.encoding().noise(), entries, expected);
    }
  }
}
