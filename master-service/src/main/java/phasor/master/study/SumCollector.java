package phasor.master.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.Parties;
import phasor.master.party.Party;
import phasor.study.envelope.SignedSums;
import phasor.study.envelope.SumRequest;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan;
import phasor.study.total.RoundTotals;

/** Posts each party its envelopes, and gathers the signed sums. Doing so twice does no harm. */
@Component
record SumCollector(StudyStore studies, RoundStore rounds, Parties parties) {
  /** How long the fourth party gets once three agree. */
  private static final int GRACE_SECONDS = 2;

  /**
   * @param totals null unless three parties agree
   * @param absent the names of the parties that gave no answer, and may yet
   * @param refusals what the parties said that answered with no sum
   */
  record Collected(
      SignedSums sums, @Nullable RoundTotals totals, List<String> absent, List<String> refusals) {}

  Collected collect(StoredStudy study) throws InterruptedException {
    StudyPlan plan = study.plan();
    Map<Integer, NodeClient> nodes = reachable(plan);
    List<String> absent = new ArrayList<>(plan.parties().stream().map(p -> p.name()).toList());
    SignedSums sums = new SignedSums(new TreeMap<>());
    List<String> refusals = new ArrayList<>();
    if (nodes.size() < StudyLimits.LEAST_PARTIES) {
      nodes.keySet().forEach(party -> absent.remove(plan.parties().get(party).name()));
      return new Collected(sums, null, absent, refusals);
    }
    Map<Integer, CompletableFuture<byte[]>> calls = new HashMap<>();
    BlockingQueue<Integer> ended = new LinkedBlockingQueue<>();
    RoundTotals totals = null;
    try {
      byte[] planBytes = studies.plan(study.id());
      nodes.forEach(
          (party, node) -> {
            List<byte[]> envelopes = rounds.envelopes(study.id(), party);
            byte[] request = SumRequest.toBytes(planBytes, study.header(), envelopes);
            CompletableFuture<byte[]> call =
                node.studySum(request, study.header().signedSumBytes());
            call.whenComplete((sum, fault) -> ended.add(party));
            calls.put(party, call);
          });
      while (!calls.isEmpty()) {
        Integer party = totals == null ? ended.take() : ended.poll(GRACE_SECONDS, TimeUnit.SECONDS);
        if (party == null) {
          break;
        }
        if (gather(Objects.requireNonNull(calls.remove(party)), party, sums, refusals)) {
          absent.remove(plan.parties().get(party).name());
        }
        if (sums.byParty().size() >= StudyLimits.LEAST_PARTIES) {
          totals = RoundTotals.decode(plan, study.header(), sums).orElse(null);
        }
      }
    } finally {
      calls.values().forEach(call -> call.cancel(true));
    }
    return new Collected(sums, totals, absent, refusals);
  }

  /** Files a call that has ended, and says whether it is the party's last word. */
  private static boolean gather(
      CompletableFuture<byte[]> call, int party, SignedSums sums, List<String> refusals)
      throws InterruptedException {
    try {
      sums.byParty().put(party, call.get());
      return true;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof NodeFault fault
          && (fault.kind() == NodeFault.Kind.REFUSED || fault.kind() == NodeFault.Kind.WRONG)) {
        refusals.add(String.valueOf(fault.getMessage()));
        return true;
      }
      return false;
    }
  }

  /** By place in the plan: a node that is up and has the key that the plan names. */
  private Map<Integer, NodeClient> reachable(StudyPlan plan) {
    Map<Integer, NodeClient> nodes = new TreeMap<>();
    for (StudyPlan.Party planned : plan.parties()) {
      Optional<NodeClient> node =
          parties.named(planned.name()).filter(Party::usable).stream()
              .flatMap(party -> party.up().stream())
              .filter(replica -> planned.key().text().equals(replica.studyKey()))
              .findFirst();
      node.ifPresent(found -> nodes.put(plan.placeOf(planned.key()), found));
    }
    return nodes;
  }
}
