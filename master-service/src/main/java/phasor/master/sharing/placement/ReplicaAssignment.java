package phasor.master.sharing.placement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import phasor.master.party.NodeClient;

/**
 * Which of a party's replicas answers for each block.
 *
 * @param view the party's nodes that were up when this was worked out
 * @param owners the node of each block
 */
public record ReplicaAssignment(
    List<NodeClient> view, List<NodeClient> owners, Map<NodeClient, List<Integer>> blocks) {
  /** An even split that moves as few blocks as it can. Every master comes to the same one. */
  static ReplicaAssignment balance(
      List<NodeClient> view, int blocks, Map<NodeClient, Set<Integer>> held) {
    List<NodeClient> fullestFirst = new ArrayList<>(view);
    fullestFirst.sort(Comparator.comparingInt(node -> -held.getOrDefault(node, Set.of()).size()));
    Map<NodeClient, Integer> room = new HashMap<>();
    for (int i = 0; i < view.size(); i++) {
      room.put(fullestFirst.get(i), blocks / view.size() + (i < blocks % view.size() ? 1 : 0));
    }
    NodeClient[] owners = new NodeClient[blocks];
    // A node with few blocks picks first, so that a full one keeps those that only it has.
    for (int i = view.size() - 1; i >= 0; i--) {
      NodeClient node = fullestFirst.get(i);
      take(node, owners, room, held.getOrDefault(node, Set.of())::contains);
    }
    view.forEach(node -> take(node, owners, room, block -> true));
    Map<NodeClient, List<Integer>> byNode = new LinkedHashMap<>();
    for (int block = 0; block < blocks; block++) {
      byNode.computeIfAbsent(owners[block], node -> new ArrayList<>()).add(block);
    }
    return new ReplicaAssignment(view, List.of(owners), byNode);
  }

  private static void take(
      NodeClient node, NodeClient[] owners, Map<NodeClient, Integer> room, IntPredicate wanted) {
    int left = room.getOrDefault(node, 0);
    for (int block = 0; block < owners.length && left > 0; block++) {
      if (owners[block] == null && wanted.test(block)) {
        owners[block] = node;
        left--;
      }
    }
    room.put(node, left);
  }
}
