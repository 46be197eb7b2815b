package phasor.master.sharing.placement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Checksums;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.share.Share;
import phasor.wire.Frames;

/**
 * The parties' shares of one block of a shares-only sharing. Each is fetched at most once, and only
 * counts if it matches its stored checksum.
 */
final class BlockShares {
  private final BlockPlacement placement;
  private final Sharing sharing;
  private final PartyAssignment assignment;
  private final SharingStore store;
  private final Checksums checksums;
  private final int block;
  private final int needed;
  private final WorkContext context;
  private final Map<Integer, Optional<byte[]>> fetched = new LinkedHashMap<>();
  private final Map<Integer, NodeClient> servedBy = new HashMap<>();
  private final Map<Integer, String> faults = new HashMap<>();

  /** Parties whose every node has answered that it has no good copy. */
  private int lacking;

  BlockShares(
      BlockPlacement placement,
      SharingStore store,
      Checksums checksums,
      int block,
      WorkContext context) {
    this.placement = placement;
    this.sharing = placement.sharing();
    this.assignment = placement.assignment();
    this.store = store;
    this.checksums = checksums;
    this.block = block;
    this.context = context;
    needed = sharing.encoding().noise().colluders() + 1;
  }

  Optional<byte[]> fetch(int point) {
    return fetched.computeIfAbsent(point, this::ask);
  }

  /** The node that gave a party's share. */
  NodeClient servedBy(int point) {
    return Objects.requireNonNull(servedBy.get(point));
  }

  private Optional<byte[]> ask(int point) {
    boolean certain = assignment.whole(point);
    for (NodeClient node : assignment.party(point).up()) {
      try {
        byte[] frame = context.await(node.get(sharing.id(), block, sharing.shape(block)));
        context.countBytes(0, frame.length);
        if (checksums.matches(block, point, frame)) {
          servedBy.put(point, node);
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

  /** The points of t + 1 good shares from parties other than these, or none. */
  List<Integer> enoughWithout(List<Integer> suspects) {
    List<Integer> points = new ArrayList<>();
    for (int point : assignment.usable()) {
      if (!suspects.contains(point)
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

  /** The shares at these points. It throws if there are none, or one is not available. */
  List<Share> shares(List<Integer> points) {
    if (points.isEmpty()) {
      throw tooFew();
    }
    List<Integer> gone = points.stream().filter(point -> fetch(point).isEmpty()).toList();
    if (!gone.isEmpty()) {
      placement.requireLive();
      List<Integer> others = sharing.points().stream().filter(p -> !gone.contains(p)).toList();
      throw new ShareWithdrawnException(assignment.missing(others, faults::get));
    }
    return points.stream().map(point -> Frames.read(fetch(point).orElseThrow())).toList();
  }

  private ApiException tooFew() {
    placement.requireLive();
    List<Integer> present = fetched.keySet().stream().filter(p -> fetch(p).isPresent()).toList();
    return ApiException.unavailable(
            "The data needs %d parties' shares, and %d are available. Missing: %s. Bring them back and try again."
                .formatted(needed, present.size(), assignment.missing(present, this::whyAbsent)))
        .code("parties-unavailable");
  }

  /** A party that was not asked was a suspect, or was not usable at the time. */
  private @Nullable String whyAbsent(int point) {
    return fetched.containsKey(point) ? faults.get(point) : "its share could not be confirmed";
  }
}
