package phasor.master.sharing.placement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import phasor.master.http.ApiException;
import phasor.master.party.WorkContext;

/** Waits until every party holds its share, for work in which no party can be left out. */
public final class AllPartiesBarrier {
  private AllPartiesBarrier() {}

  /** Waits until every party holds its whole share. */
  public static Map<Integer, ReplicaAssignment> everyParty(
      BlockPlacement placement, Supplier<BlockSource> source, WorkContext context) {
    int all = placement.assignment().size();
    long deadline = 0;
    while (true) {
      // While a party is down the work cannot succeed, so the others are sent nothing.
      List<Integer> usable = placement.assignment().usable();
      List<Integer> ready = usable.size() < all ? usable : placement.ready(all, source, context);
      Map<Integer, ReplicaAssignment> replicasByPoint = new HashMap<>();
      for (int point : ready) {
        replicasByPoint.compute(point, (p, absent) -> placement.replicas(p));
      }
      if (replicasByPoint.size() == all) {
        return replicasByPoint;
      }
      if (placement.needsFreshSharing()) {
        throw new UnrepairableShareException();
      }
      deadline =
          deadline == 0 ? System.nanoTime() + context.parties().partyWait().toNanos() : deadline;
      if (System.nanoTime() - deadline > 0) {
        throw ApiException.unavailable(
                "Every party must store its share, and %d of %d can. Missing: %s. Bring them back and try again."
                    .formatted(
                        ready.size(),
                        all,
                        placement.assignment().missing(ready, placement::deliveryFailure)))
            .code("parties-unavailable");
      }
      context.pause();
    }
  }
}
