package phasor.master.sharing.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.master.party.AddressedFrame;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;
import phasor.master.sharing.round.RequestRouter.Call;
import phasor.share.Evaluation;
import phasor.share.Share;

/** Reaches a round's parties over HTTP, and records their faults. */
record RemoteRoundParties(RequestRouter router, WorkContext context) implements RoundParties {
  @Override
  public int count() {
    return router.assignment().size();
  }

  @Override
  public boolean takeHalfRounds() {
    return router.assignment().upToDate();
  }

  @Override
  public List<Integer> ready(int needed) {
    context.checkActive();
    return router.ready(needed);
  }

  @Override
  public Replies ask(
      List<Integer> points, List<Evaluation> requests, Duration patience, Runnable beforeSending) {
    List<List<Call>> byParty = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      int point = points.get(i);
      String party = router.assignment().party(point).name();
      byParty.add(router.calls(point, requests.get(i)));
      byParty.get(i).forEach(call -> AddressedFrame.requireOwn(party, call.node()));
      if (byParty.get(i).isEmpty()) {
        String message = party + " went down or lost part of its share";
        return Replies.failed(List.of(new Fault(point, NodeFault.Kind.MISSING, message)));
      }
    }
    beforeSending.run();
    List<Call> calls = byParty.stream().flatMap(List::stream).toList();
    try (ParallelCalls inFlight = new ParallelCalls(calls, context)) {
      List<NodeFault> failed = inFlight.await(patience);
      List<Fault> faults = new ArrayList<>();
      for (Call call : calls) {
        failed.stream()
            .filter(f -> f.node() == call.node())
            .forEach(f -> faults.add(report(call, f)));
      }
      if (!faults.isEmpty()) {
        return Replies.failed(faults);
      }
      List<Share> answers = inFlight.answers();
      return new Replies(List.of(), calls, answers, merge(byParty, answers));
    }
  }

  private List<Share> merge(List<List<Call>> byParty, List<Share> answers) {
    List<Share> merged = new ArrayList<>();
    int at = 0;
    for (List<Call> own : byParty) {
      merged.add(router.merge(own, answers.subList(at, at + own.size())));
      at += own.size();
    }
    return merged;
  }

  @Override
  public @Nullable Share recompute(Call call) {
    return router.recompute(call);
  }

  @Override
  public Fault quarantine(Call call, String what) {
    return report(call, new NodeFault(call.node(), NodeFault.Kind.WRONG, what));
  }

  private Fault report(Call call, NodeFault fault) {
    router.note(call.point(), fault.kind());
    if (fault.kind() != NodeFault.Kind.MISSING) {
      context.report(fault);
    }
    return new Fault(call.point(), fault.kind(), String.valueOf(fault.getMessage()));
  }

  @Override
  public boolean quarantineChangedShares() {
    return router.quarantineChangedShares();
  }

  @Override
  public String describeMissing(List<Integer> present, Map<Integer, String> faults) {
    return router
        .assignment()
        .missing(
            present,
            point -> faults.containsKey(point) ? faults.get(point) : router.deliveryFailure(point));
  }

  @Override
  public void warn(String warning) {
    context.warn(warning);
  }

  @Override
  public Duration partyWait() {
    return context.parties().partyWait();
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public void pause(Duration time) {
    context.pause(time);
  }
}
