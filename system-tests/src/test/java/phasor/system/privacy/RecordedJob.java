package phasor.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.SharePart;
import phasor.system.proxy.Request;
import phasor.wire.BlockFrames;
import tools.jackson.databind.JsonNode;

/** All that the nodes received during one job, and the job's plan. */
record RecordedJob(JsonNode plan, List<RecordedJob.Sent> sent) {
  /** A request, and the party that got it, counted from 0. */
  record Sent(int party, Request request) {
    Evaluation evaluation() {
      return request.evaluation();
    }

    /** The secret part: a block, a polynomial's values or a round's vectors. */
    Share share() {
      if (request.isPut()) {
        return BlockFrames.read(request.body());
      }
      Evaluation evaluation = evaluation();
      return evaluation.source() instanceof Evaluation.Inline inline
          ? inline.share()
          : evaluation.operand();
    }

    /** The id in the path of a block. */
    String sharing() {
      return request.path().split("/")[2];
    }

    int block() {
      return Integer.parseInt(request.path().split("/")[4]);
    }
  }

  /** The matrix that the job had the nodes store. */
  View stored() {
    Map<Integer, SortedMap<Integer, Share>> blocks = new TreeMap<>();
    for (Sent put : sent) {
      if (put.request().isPut()) {
        blocks.computeIfAbsent(put.party(), p -> new TreeMap<>()).put(put.block(), put.share());
      }
    }
    SortedMap<Integer, List<BigComplex>> shares = new TreeMap<>();
    blocks.forEach(
        (party, own) ->
            shares.put(
                party, own.values().stream().flatMap(b -> View.entries(b).stream()).toList()));
    assertThat(shares).hasSize(points());
    if (!blocks.get(0).get(0).complex()) {
      // Half dealt: the other two parties have noise alone.
      shares.keySet().retainAll(List.of(0, 2));
    }
    return new View(points(), shares, false);
  }

  /** The secrets of each round of this operation. A round asks its parties at once. */
  List<View> rounds(Operation operation) {
    List<Sent> all =
        sent.stream()
            .filter(s -> s.request().isEvaluation() && s.evaluation().operation() == operation)
            .toList();
    // In a half round that has no faults, parties 0 and 2 get the secrets, and a third only a mask.
    boolean half = all.stream().anyMatch(s -> s.evaluation().part() != SharePart.WHOLE);
    List<Sent> calls = all.stream().filter(s -> !half || s.party() % 2 == 0).toList();
    int needed = half ? 2 : plan.get("nodesNeeded").asInt();
    List<View> rounds = new ArrayList<>();
    for (int first = 0; first < calls.size(); first += needed) {
      SortedMap<Integer, List<BigComplex>> shares = new TreeMap<>();
      for (Sent call : calls.subList(first, first + needed)) {
        shares.put(call.party(), View.entries(call.share()));
      }
      assertThat(shares).hasSize(needed);
      rounds.add(new View(points(), shares, !half && operation != Operation.POLYNOMIAL));
    }
    assertThat(rounds).isNotEmpty();
    return rounds;
  }

  double leakage(String scope) {
    return plan.get("leakage").get(scope).asDouble();
  }

  private int points() {
    return plan.get("nodes").asInt();
  }
}
