package phasor.master.sharing.placement;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.springframework.http.HttpStatus;
import phasor.master.http.ApiException;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Checksums;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingRetiredException;
import phasor.master.sharing.SharingStore;
import phasor.scheme.Interpolation;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.scheme.Subsets;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.wire.Frames;

/**
 * Rebuilds the secrets of a shares-only sharing from t + 1 parties, one block at a time. After a
 * refresh a checksum is only its party's word, so the secrets are held against Xᵀv before any use.
 *
 * <p>That check does not spend v. It is exact, and a party's checksums fix its blocks beforehand,
 * so a liar cannot search for v with it.
 */
public final class SecretRecovery {
  /** The secrets of each block, a new check vector for them, and whether a party was left out. */
  private record Verified(
      IntFunction<WideMatrix> secrets, LeftCheckVector newCheck, boolean someoneLied) {}

  private final BlockPlacement placement;
  private final Sharing sharing;
  private final SharingStore store;
  private final WorkContext context;
  private final Interpolation interpolation;
  private final Checksums checksums;

  public SecretRecovery(BlockPlacement placement, SharingStore store, WorkContext context) {
    this.placement = placement;
    this.sharing = placement.sharing();
    this.store = store;
    this.context = context;
    interpolation = new Interpolation(sharing.encoding());
    checksums = store.checksums(sharing);
  }

  /** The secrets of each block. They are all read once first, to check them. */
  public IntFunction<WideMatrix> secrets() {
    return verifiedAndBlamed().secrets();
  }

  /** A new v with its Xᵀv. It waits for enough parties as a round does. */
  public LeftCheckVector newLeftCheck() {
    long deadline = System.nanoTime() + context.parties().partyWait().toNanos();
    while (true) {
      try {
        return verifiedAndBlamed().newCheck();
      } catch (ApiException e) {
        if (e.status() != HttpStatus.SERVICE_UNAVAILABLE || System.nanoTime() - deadline > 0) {
          throw e;
        }
        context.pause(Backoff.FIRST);
      }
    }
  }

  /** The first block's secrets, on the checksums' word alone. */
  public WideMatrix firstSecrets() {
    return secretsWithout(List.of()).apply(0);
  }

  /** Checks that all parties' shares lie on one polynomial, and quarantines those that do not. */
  public List<NodeFault> quarantineChangedShares() {
    // Until the first refresh the checksums are the master's own, and no changed block matches one.
    return sharing.layers() == 1 ? List.of() : quarantineChangedShares(verified().secrets());
  }

  private Verified verifiedAndBlamed() {
    Verified verified = verified();
    if (verified.someoneLied()) {
      quarantineChangedShares(verified.secrets());
    }
    return verified;
  }

  /** Leaves out no party, then each one, and so on up to t, until the secrets pass their check. */
  private Verified verified() {
    LeftCheckVector stored = store.leftCheck(sharing).orElseThrow(SharingRetiredException::new);
    int colluders = sharing.encoding().noise().colluders();
    List<Integer> usable = placement.assignment().usable();
    int most = Math.max(0, Math.min(colluders, usable.size() - colluders - 1));
    for (int leftOut = 0; leftOut <= most; leftOut++) {
      for (List<Integer> suspects : Subsets.of(usable, leftOut)) {
        IntFunction<WideMatrix> secrets = secretsWithout(suspects);
        LeftCheckAccumulator next = new LeftCheckAccumulator(sharing, NoiseKey.fresh(), secrets);
        LeftCheckVector found = new LeftCheckAccumulator(sharing, stored.key(), next).finish();
        if (found.image().equals(stored.image())) {
          store.markLost(sharing, false);
          return new Verified(secrets, next.finish(), leftOut > 0);
        }
      }
    }
    throw ApiException.conflict(
            "The shares of the parties that are up do not combine to the data that was uploaded."
                + " Bring back any that is down or quarantined, or restore their disks.")
        .code("wrong-answers");
  }

  /**
   * A block is always read from the same parties, so it comes out as it was when it was checked.
   */
  private IntFunction<WideMatrix> secretsWithout(List<Integer> suspects) {
    Map<Integer, List<Integer>> sources = new ConcurrentHashMap<>();
    return block -> {
      BlockShares shares = new BlockShares(placement, store, checksums, block, context);
      List<Integer> points = sources.computeIfAbsent(block, b -> shares.enoughWithout(suspects));
      return interpolation.secrets(points, shares.shares(points));
    };
  }

  private List<NodeFault> quarantineChangedShares(IntFunction<WideMatrix> secrets) {
    Map<Integer, NodeFault> faults = new TreeMap<>();
    Checksums revised = store.checksums(sharing);
    for (int block = 0; block < sharing.blocks(); block++) {
      BlockShares fetched = new BlockShares(placement, store, checksums, block, context);
      Map<Integer, Share> shares = new TreeMap<>();
      for (int point : placement.assignment().usable()) {
        fetched.fetch(point).ifPresent(frame -> shares.put(point, Frames.read(frame)));
      }
      for (int point : interpolation.changedShares(secrets.apply(block), shares)) {
        // Without a checksum the block counts as lost, so the data is shared afresh on its release.
        revised.revoke(block, point);
        faults.putIfAbsent(
            point,
            new NodeFault(fetched.servedBy(point), NodeFault.Kind.WRONG, "changed its share"));
      }
    }
    if (!faults.isEmpty()) {
      store.saveChecksums(sharing, revised);
    }
    faults.forEach(
        (point, fault) -> {
          context.report(fault);
          placement.note(point, fault.kind());
        });
    return List.copyOf(faults.values());
  }
}
