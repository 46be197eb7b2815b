package phasor.master.party;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which party stands at each point of a sharing. They are bound by name, so that no change to the
 * list of parties can send a share to a stand-in.
 */
public final class PartyAssignment {
  private final List<String> names;
  private final List<Optional<Party>> parties;

  public PartyAssignment(List<String> names, Parties configured) {
    this.names = names;
    this.parties = names.stream().map(configured::named).toList();
  }

  /** The parties for a new sharing: those that are up, if there is a choice. */
  public static List<String> choose(Parties configured, int points) {
    List<Party> all = configured.all();
    List<Party> usable = all.stream().filter(Party::usable).toList();
    List<Party> chosen =
        all.stream().sorted(Comparator.comparing(p -> !usable.contains(p))).limit(points).toList();
    return all.stream().filter(chosen::contains).map(Party::name).toList();
  }

  public int size() {
    return names.size();
  }

  public long configured() {
    return parties.stream().filter(Optional::isPresent).count();
  }

  /** The party at a point that is known to be configured. */
  public Party party(int point) {
    return parties.get(point).orElseThrow();
  }

  public boolean whole(int point) {
    return parties.get(point).filter(Party::whole).isPresent();
  }

  /** Whether no node that is up is too old for seeds and half rounds. */
  public boolean upToDate() {
    return parties.stream()
        .flatMap(Optional::stream)
        .flatMap(party -> party.up().stream())
        .noneMatch(NodeClient::outOfDate);
  }

  /** Stays the same for as long as no party's nodes or quarantine change. */
  public long changes() {
    return parties.stream().flatMap(Optional::stream).mapToLong(Party::changes).sum();
  }

  /** The points of the usable parties, with those that failed lately last. */
  public List<Integer> usable() {
    long[] faults = parties.stream().mapToLong(p -> p.map(Party::lastFault).orElse(0L)).toArray();
    return IntStream.range(0, size())
        .filter(point -> parties.get(point).filter(Party::usable).isPresent())
        .boxed()
        .sorted(Comparator.comparingLong(point -> faults[point]))
        .toList();
  }

  /** Names the parties at all other points, with why each is missing. */
  public String missing(List<Integer> present, IntFunction<@Nullable String> lastFault) {
    return IntStream.range(0, size())
        .filter(point -> !present.contains(point))
        .mapToObj(point -> names.get(point) + " (" + reason(point, lastFault.apply(point)) + ")")
        .collect(Collectors.joining("; "));
  }

  private String reason(int point, @Nullable String lastFault) {
    if (parties.get(point).isEmpty()) {
      return "no longer configured";
    }
    String trouble = party(point).trouble();
    String reason =
        lastFault != null && party(point).usable()
            ? lastFault
            : trouble.isEmpty() ? "it lacks its share" : trouble;
    return reason.replaceFirst("\\.$", "");
  }
}
