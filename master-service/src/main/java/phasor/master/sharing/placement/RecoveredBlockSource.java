package phasor.master.sharing.placement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.springframework.http.HttpStatus;
import phasor.master.http.ApiException;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Checksums;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.scheme.Interpolation;
import phasor.scheme.LeftCheckVector;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.wire.Frames;

/**
 * Blocks of a shares-only sharing, from the parties themselves. Only one block's shares are in
 * memory at a time, and none is used or sent unless it matches its stored checksum.
 */
public final class RecoveredBlockSource implements BlockSource {
  /** Too few parties have a block for it ever to be rebuilt. */
  public static final class DatasetLostException extends ApiException {
    private static final long serialVersionUID = 1;

    DatasetLostException(int needed) {
      super(
          HttpStatus.CONFLICT,
          "The dataset is lost: fewer than %d parties still hold its shares. Restore a party's disk, or delete the dataset and upload it again."
              .formatted(needed));
    }
  }

  private final BlockPlacement placement;
  private final Sharing sharing;
  private final PartyAssignment assignment;
  private final SharingStore store;
  private final int needed;
  private final Interpolation interpolation;
  private final Checksums checksums;

  public RecoveredBlockSource(BlockPlacement placement, SharingStore store) {
    this.placement = placement;
    this.sharing = placement.sharing();
    this.assignment = placement.assignment();
    this.store = store;
    needed = sharing.encoding().noise().colluders() + 1;
    interpolation = new Interpolation(sharing.encoding());
    checksums = store.checksums(sharing);
  }

  /** A block from another replica of its party, or else, with exact roots, from t + 1 others. */
  @Override
  public Maker maker(WorkContext context) {
    return (block, points) -> {
      BlockShares blockShares = new BlockShares(block, context);
      Map<Integer, byte[]> frames = new HashMap<>();
      for (int point : points) {
        blockShares
            .fetch(point)
            .or(() -> rebuilt(point, blockShares))
            .ifPresent(frame -> frames.put(point, frame));
      }
      return frames;
    };
  }

  private Optional<byte[]> rebuilt(int point, BlockShares blockShares) {
    if (!sharing.encoding().noise().exactRoots()) {
      // Nothing can be rebuilt, but this finds out whether the dataset is lost.
      blockShares.enoughWithout(-1);
      return Optional.empty();
    }
    for (int suspect = -1; suspect < assignment.size(); suspect++) {
      List<Integer> sources = blockShares.enoughWithout(suspect);
      if (!sources.isEmpty()) {
        byte[] frame =
            Frames.toBytes(interpolation.share(point, sources, blockShares.shares(sources)));
        if (checksums.matches(blockShares.block, point, frame)) {
          return Optional.of(frame);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The secrets of each block. They are all read once first and held against the fingerprint,
   * because after a refresh a checksum is only its party's word.
   */
  public IntFunction<WideMatrix> secrets(LeftCheckVector leftCheck, WorkContext context) {
    for (int suspect = -1; suspect < assignment.size(); suspect++) {
      int without = suspect;
      Map<Integer, List<Integer>> sources = new ConcurrentHashMap<>();
      IntFunction<WideMatrix> secrets =
          block -> {
            BlockShares blockShares = new BlockShares(block, context);
            return blockShares.secrets(
                sources.computeIfAbsent(block, b -> blockShares.enoughWithout(without)));
          };
      LeftCheckVector found =
          new DealtBlockSource.LeftCheckAccumulator(sharing, leftCheck.key(), secrets).finish();
      if (found.image().equals(leftCheck.image())) {
        store.markLost(sharing, false);
        return secrets;
      }
    }
    throw ApiException.conflict(
        "The parties' shares do not combine to the data that was uploaded, and leaving out any one"
            + " party does not help. Restore their disks.");
  }

  /** The first block's secrets, on the checksums' word alone. */
  public WideMatrix firstSecrets(WorkContext context) {
    BlockShares blockShares = new BlockShares(0, context);
    return blockShares.secrets(blockShares.enoughWithout(-1));
  }

  /** The shares of one block, each fetched at most once. */
  private final class BlockShares {
    private final int block;
    private final WorkContext context;
    private final Map<Integer, Optional<byte[]>> fetched = new LinkedHashMap<>();
    private final Map<Integer, String> faults = new HashMap<>();

    /** Parties whose every node has answered that it has no good copy. */
    private int lacking;

    BlockShares(int block, WorkContext context) {
      this.block = block;
      this.context = context;
    }

    Optional<byte[]> fetch(int point) {
      return fetched.computeIfAbsent(point, this::ask);
    }

    private Optional<byte[]> ask(int point) {
      boolean certain = assignment.whole(point);
      for (NodeClient node : assignment.party(point).up()) {
        try {
          byte[] frame = context.await(node.get(sharing.id(), block, sharing.shape(block)));
          context.countBytes(0, frame.length);
          if (checksums.matches(block, point, frame)) {
            return Optional.of(frame);
          }
          placement.distrust(point, block);
          context.warn(node.name() + " holds a block that fails its checksum. It is replaced.");
        } catch (NodeFault fault) {
          placement.forget(point);
          if (fault.kind() != NodeFault.Kind.MISSING && fault.kind() != NodeFault.Kind.DAMAGED) {
            context.report(fault);
            faults.put(point, String.valueOf(fault.getMessage()));
            certain = false;
          }
        }
      }
      lacking += certain ? 1 : 0;
      return Optional.empty();
    }

    /** The points of t + 1 good shares, or none. */
    List<Integer> enoughWithout(int suspect) {
      List<Integer> points = new ArrayList<>();
      for (int point : assignment.usable()) {
        if (point != suspect
            && fetch(point).isPresent()
            && points.add(point)
            && points.size() == needed) {
          return points;
        }
      }
      if (assignment.size() - lacking < needed) {
        placement.requireLive();
        store.markLost(sharing, true);
        throw new DatasetLostException(needed);
      }
      return List.of();
    }

    List<Share> shares(List<Integer> points) {
      return points.stream().map(point -> Frames.read(fetch(point).orElseThrow())).toList();
    }

    WideMatrix secrets(List<Integer> points) {
      if (points.isEmpty() || !points.stream().allMatch(point -> fetch(point).isPresent())) {
        throw tooFew();
      }
      return interpolation.secrets(points, shares(points));
    }

    private ApiException tooFew() {
      placement.requireLive();
      List<Integer> present = fetched.keySet().stream().filter(p -> fetch(p).isPresent()).toList();
      return ApiException.unavailable(
          "The data needs %d parties' shares, and %d are available. Missing: %s. Bring them back and try again."
              .formatted(needed, present.size(), assignment.missing(present, faults::get)));
    }
  }
}
