package phasor.master.sharing.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import phasor.master.party.NodeFault;
import phasor.master.sharing.round.RequestRouter.Call;
import phasor.share.Evaluation;
import phasor.share.FloatMatrix;
import phasor.share.Share;

/** Four parties on a clock of their own. An honest one answers 1, and a liar 2. */
final class ScriptedParties implements RoundParties {
  static final Duration PARTY_WAIT = Duration.ofSeconds(30);

  final Set<Integer> down = new HashSet<>();
  final Set<Integer> liars = new HashSet<>();
  final Set<Integer> hideTheirShare = new HashSet<>();
  final Set<Integer> changedTheirShare = new HashSet<>();
  final Map<Integer, NodeFault.Kind> failing = new HashMap<>();
  final Map<Integer, String> quarantined = new TreeMap<>();
  final List<List<Integer>> asked = new ArrayList<>();
  final List<Duration> patience = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  Runnable whileAnswering = () -> {};
  Runnable whileAudited = () -> {};
  Runnable whilePausing = () -> {};
  Duration elapsed = Duration.ZERO;

  /** As in the product, a party that failed lately goes last. */
  private final List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));

  private static Share answer(double value) {
    return new FloatMatrix(1, 1, false, new double[] {value});
  }

  @Override
  public int count() {
    return 4;
  }

  @Override
  public boolean takeHalfRounds() {
    return true;
  }

  @Override
  public List<Integer> ready(int needed) {
    return order.stream().filter(p -> !down.contains(p) && !quarantined.containsKey(p)).toList();
  }

  @Override
  public Replies ask(
      List<Integer> points, List<Evaluation> requests, Duration limit, Runnable beforeSending) {
    beforeSending.run();
    asked.add(points);
    patience.add(limit);
    whileAnswering.run();
    List<Fault> faults =
        points.stream()
            .filter(failing::containsKey)
            .map(p -> new Fault(p, failing.get(p), "node-" + p + " failed"))
            .toList();
    for (Fault fault : faults) {
      order.remove((Integer) fault.point());
      order.add(fault.point());
      elapsed =
          elapsed.plus(fault.kind() == NodeFault.Kind.SLOW ? limit.plusMillis(1) : Duration.ZERO);
    }
    List<Call> calls = points.stream().map(point -> new Call(point, null, null, null)).toList();
    List<Share> answers =
        points.stream().map(p -> liars.contains(p) ? answer(2) : recomputed(p)).toList();
    return faults.isEmpty() ? new Replies(faults, calls, answers, answers) : Replies.failed(faults);
  }

  private Share recomputed(int point) {
    return answer(changedTheirShare.contains(point) ? 3 : 1);
  }

  @Override
  public Share recompute(Call call) {
    whileAudited.run();
    return hideTheirShare.contains(call.point()) ? null : recomputed(call.point());
  }

  @Override
  public Fault quarantine(Call call, String what) {
    quarantined.put(call.point(), what);
    return new Fault(call.point(), NodeFault.Kind.WRONG, "node-" + call.point() + " " + what);
  }

  @Override
  public boolean quarantineChangedShares() {
    changedTheirShare.forEach(point -> quarantined.put(point, "changed its share"));
    return !changedTheirShare.isEmpty();
  }

  @Override
  public String describeMissing(List<Integer> present, Map<Integer, String> faults) {
    return order.stream()
        .filter(p -> !present.contains(p))
        .sorted()
        .map(p -> "party-" + p)
        .collect(Collectors.joining(" "));
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  @Override
  public Duration partyWait() {
    return PARTY_WAIT;
  }

  @Override
  public long nanoTime() {
    return elapsed.toNanos();
  }

  @Override
  public void pause(Duration time) {
    elapsed = elapsed.plus(time);
    whilePausing.run();
  }
}
