package phasor.master.sharing.round;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.PrivateMatrix;
import phasor.scheme.RightCheckVector;
import phasor.scheme.RoundRunner;
import phasor.share.Evaluation;

/**
 * Hands out the vectors that check a sharing's results, and replaces them once they have failed an
 * answer. Each verdict tells a liar something of the vectors, so it must never get a second one.
 */
@Component
public class CheckVectorRegistry {
  /** A right check vector takes some 16 bytes for each row. */
  private static final int MOST_RIGHT_CHECKS = 8;

  /** Xu is only as exact as the job that asked for it, and later checks inherit that. */
  private record RightCheckKey(UUID sharing, int version, double tolerance) {}

  private record RightCheck(RightCheckVector vector, List<AnswerDigest> imageAnswers) {
    RightCheck() {
      this(new RightCheckVector(), new CopyOnWriteArrayList<>());
    }
  }

  /** The failed checks of one sharing that this master knows of. */
  private static final class Failures {
    /** The highest version that was read from the database. */
    final AtomicInteger version = new AtomicInteger();

    final AtomicInteger here = new AtomicInteger();

    /** Whether one has yet to reach the database. */
    boolean unsaved;
  }

  private final SharingStore store;
  private final TransactionTemplate transaction;
  private final Map<UUID, Failures> failures = new ConcurrentHashMap<>();
  private final Map<RightCheckKey, RightCheck> rightChecks = new LinkedHashMap<>(16, 0.75f, true);

  CheckVectorRegistry(SharingStore store, TransactionTemplate transaction) {
    this.store = store;
    this.transaction = transaction;
  }

  /**
   * Vectors that have never failed an answer.
   *
   * @param newLeftCheck makes v and Xᵀv, if there is none yet or the stored one is spent
   */
  public CheckVectors obtain(
      BlockPlacement placement,
      @Nullable UUID dataset,
      double tolerance,
      Supplier<LeftCheckVector> newLeftCheck) {
    Sharing sharing = placement.sharing();
    while (true) {
      Failures known = failures.computeIfAbsent(sharing.id(), id -> new Failures());
      int failedHere = save(known, sharing, dataset);
      SharingStore.StoredCheck stored = store.storedCheck(sharing);
      LeftCheckVector left = stored.vector();
      if (left == null || stored.spent()) {
        left = newLeftCheck.get();
        if (!store.saveLeftCheck(sharing, left, stored.version())) {
          continue;
        }
      }
      RightCheck right = rightCheck(sharing, stored.version(), tolerance);
      return new CheckVectors(placement, dataset, left, right, known, failedHere, stored.version());
    }
  }

  /** Learns of the checks that failed on other masters, and forgets retired sharings. */
  public void poll() {
    if (!failures.isEmpty()) {
      poll(List.copyOf(failures.keySet()));
    }
  }

  private void poll(List<UUID> sharings) {
    Map<UUID, Integer> versions = store.checkVersions(sharings);
    for (UUID sharing : sharings) {
      Failures known = failures.get(sharing);
      if (known != null) {
        known.version.accumulateAndGet(
            versions.getOrDefault(sharing, Integer.MAX_VALUE), Math::max);
      }
      if (!versions.containsKey(sharing)) {
        forget(sharing);
      }
    }
  }

  private synchronized void forget(UUID sharing) {
    failures.remove(sharing);
    rightChecks.keySet().removeIf(key -> key.sharing().equals(sharing));
  }

  /**
   * A shares-only dataset's right check vector dies with its job, since Xu says much of the rows.
   */
  private synchronized RightCheck rightCheck(Sharing sharing, int version, double tolerance) {
    if (sharing.sharesOnly()) {
      return new RightCheck();
    }
    RightCheck right =
        rightChecks.computeIfAbsent(
            new RightCheckKey(sharing.id(), version, tolerance), key -> new RightCheck());
    if (rightChecks.size() > MOST_RIGHT_CHECKS) {
      rightChecks.remove(rightChecks.keySet().iterator().next());
    }
    return right;
  }

  /** Writes any failure that the database lacks, and gives the count of those on this master. */
  private int save(Failures known, Sharing sharing, @Nullable UUID dataset) {
    synchronized (known) {
      if (known.unsaved) {
        transaction.executeWithoutResult(
            status -> {
              if (dataset != null) {
                store.lock(dataset);
              }
              store.markCheckSpent(sharing, dataset);
            });
        known.unsaved = false;
      }
      return known.here.get();
    }
  }

  /** One job's use of a sharing's check vectors, on one thread. */
  public final class CheckVectors implements RoundChecks {
    private final BlockPlacement placement;
    private final @Nullable UUID dataset;
    private final LeftCheckVector left;
    private final RightCheck right;
    private final Failures known;
    private final int failedHere;
    private final int version;
    private long partyChanges;

    private CheckVectors(
        BlockPlacement placement,
        @Nullable UUID dataset,
        LeftCheckVector left,
        RightCheck right,
        Failures known,
        int failedHere,
        int version) {
      this.placement = placement;
      this.dataset = dataset;
      this.left = left;
      this.right = right;
      this.known = known;
      this.failedHere = failedHere;
      this.version = version;
      partyChanges = placement.assignment().changes();
    }

    /** The matrix of this sharing, or of its next generation, with its results checked by these. */
    public PrivateMatrix matrix(Sharing sharing, double tolerance, RoundRunner runner) {
      Evaluation.Source whole =
          new Evaluation.Stored(
              sharing.id(), IntStream.range(0, sharing.blocks()).boxed().toList());
      PrivateMatrix.Handle handle =
          new PrivateMatrix.Handle(
              whole,
              sharing.encoding(),
              sharing.rows(),
              sharing.columns(),
              left,
              sharing.halfDealt());
      return new PrivateMatrix(handle, tolerance, right.vector(), runner);
    }

    @Override
    public boolean areSpent() {
      // A party that was just released may have lied to another master since the last poll.
      long changes = placement.assignment().changes();
      if (changes != partyChanges) {
        poll(List.of(placement.sharing().id()));
        partyChanges = changes;
      }
      return known.here.get() != failedHere || known.version.get() > version;
    }

    @Override
    public void markSpent() {
      synchronized (known) {
        known.here.incrementAndGet();
        known.unsaved = true;
        save(known, placement.sharing(), dataset);
      }
    }

    @Override
    public List<AnswerDigest> imageAnswers() {
      return right.imageAnswers();
    }
  }
}
