package phasor.master.sharing.placement;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Sharing;

/** Asks some parties' nodes which blocks they hold, and sends the missing ones. */
final class BlockSync {
  /** The parties that are whole, those that failed, and those whose blocks could not be made. */
  record Result(
      Map<Integer, ReplicaAssignment> replicasByPoint,
      Map<Integer, String> faults,
      Set<Integer> unsupplied) {}

  private final Sharing sharing;
  private final PartyAssignment assignment;
  private final WorkContext context;
  private final Map<NodeClient, List<Integer>> listed = new HashMap<>();
  private final Map<NodeClient, Set<Integer>> trusted = new HashMap<>();
  private final Map<Integer, ReplicaAssignment> replicasByPoint = new TreeMap<>();
  private final Map<Integer, String> faults = new HashMap<>();

  BlockSync(Sharing sharing, PartyAssignment assignment, WorkContext context) {
    this.sharing = sharing;
    this.assignment = assignment;
    this.context = context;
  }

  /** {@code doubted} has each point to be served, with the blocks to send even if it has them. */
  Result run(Map<Integer, Set<Integer>> doubted, Supplier<BlockSource> source) {
    survey(doubted);
    BlockUploader.Outcome outcome = ship(source);
    outcome.faults().forEach(this::failed);
    replicasByPoint.keySet().removeIf(point -> !outcome.reached(point));
    replicasByPoint.values().forEach(this::dropSpareCopies);
    Set<Integer> unsupplied = new HashSet<>(outcome.unsupplied());
    unsupplied.removeAll(faults.keySet());
    return new Result(replicasByPoint, faults, unsupplied);
  }

  private void survey(Map<Integer, Set<Integer>> doubted) {
    Map<Integer, List<NodeClient>> views = new HashMap<>();
    doubted.keySet().forEach(point -> views.put(point, assignment.party(point).up()));
    views.values().removeIf(List::isEmpty);
    Map<NodeClient, CompletableFuture<List<Integer>>> asked = new HashMap<>();
    views.values().stream()
        .flatMap(List::stream)
        .forEach(node -> asked.put(node, node.blocks(sharing.id())));
    views.forEach(
        (point, view) -> {
          try {
            for (NodeClient node : view) {
              listed.put(node, context.await(Objects.requireNonNull(asked.get(node))));
              Set<Integer> blocks = new HashSet<>(listed.get(node));
              blocks.removeAll(doubted.getOrDefault(point, Set.of()));
              trusted.put(node, blocks);
            }
            replicasByPoint.put(point, ReplicaAssignment.balance(view, sharing.blocks(), trusted));
          } catch (NodeFault fault) {
            context.report(fault);
            failed(point, fault);
          }
        });
  }

  private void failed(int point, NodeFault fault) {
    faults.put(point, String.valueOf(fault.getMessage()));
  }

  private BlockUploader.Outcome ship(Supplier<BlockSource> source) {
    if (IntStream.range(0, sharing.blocks()).allMatch(block -> lacking(block).isEmpty())) {
      return new BlockUploader.Outcome(Map.of(), List.of());
    }
    BlockUploader.Sender sender =
        (block, point, frame) ->
            frame.storeOn(owner(point, block), sharing.id(), block, sharing.sharesOnly());
    return new BlockUploader(sharing.blocks(), this::lacking, sender, context).from(source.get());
  }

  private List<Integer> lacking(int block) {
    return replicasByPoint.keySet().stream()
        .filter(point -> !trusted.getOrDefault(owner(point, block), Set.of()).contains(block))
        .toList();
  }

  private NodeClient owner(int point, int block) {
    return Objects.requireNonNull(replicasByPoint.get(point)).owners().get(block);
  }

  private void dropSpareCopies(ReplicaAssignment replicas) {
    try {
      for (NodeClient node : replicas.view()) {
        for (int block : listed.getOrDefault(node, List.of())) {
          if (block >= 0 && block < sharing.blocks() && replicas.owners().get(block) != node) {
            context.await(node.delete(sharing.id(), block));
          }
        }
      }
    } catch (NodeFault fault) {
      // A spare copy does no harm, and goes the next time that the party is looked at.
      context.report(fault);
    }
  }
}
