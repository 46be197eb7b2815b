package phasor.study.plan;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.study.key.PartyKey;
import phasor.study.key.Sha256;
import phasor.study.key.VerifyingKey;

/**
 * Who takes part in a study and what it computes. Get one from {@link #parse}.
 *
 * @param id the SHA-256 of the plan's bytes, to which every message is bound
 * @param minCell the fewest rows that a level may have, unless it has none
 * @param parties in the order of their points: 1, i, −1, −i
 */
public record StudyPlan(
    Sha256 id,
    String name,
    int minCell,
    List<Owner> owners,
    List<Party> parties,
    List<Column> columns,
    List<Analysis> analyses) {

  /** One who holds rows. */
  public record Owner(String name, VerifyingKey key) {}

  /** One who adds shares. */
  public record Party(String name, PartyKey key) {}

  /**
   * A column that every owner's file has.
   *
   * @param index its place among the plan's columns
   * @param levels a category's values, the reference first; empty for a number
   */
  public record Column(int index, String name, List<String> levels) {
    public boolean isCategory() {
      return !levels.isEmpty();
    }

    /** How many numbers stand for it: one, or one for each level. */
    public int width() {
      return Math.max(1, levels.size());
    }
  }

  /** One thing to compute. */
  public record Analysis(
      String name,
      AnalysisType type,
      List<Column> features,
      @Nullable Column label,
      @Nullable Column offset,
      @Nullable Column exposure,
      @Nullable Column event,
      @Nullable Integer components) {

    /** The features, with a category counted once for each level. */
    public int terms() {
      return features.stream().mapToInt(Column::width).sum();
    }

    /** Every column that it reads. */
    public List<Column> columns() {
      return Stream.of(
              features.stream(),
              Stream.ofNullable(label),
              Stream.ofNullable(offset),
              Stream.ofNullable(exposure),
              Stream.ofNullable(event))
          .flatMap(columns -> columns)
          .toList();
    }
  }

  /**
   * Hashes, reads and checks a plan.
   *
   * @throws InvalidPlanException if it is malformed, too large or unsafe
   */
  public static StudyPlan parse(byte[] bytes) {
    StudyPlan plan = PlanParser.parse(bytes);
    PlanRules.check(plan);
    return plan;
  }

  /** The place of the owner with this key, or −1. */
  public int placeOf(VerifyingKey key) {
    return owners.stream().map(Owner::key).toList().indexOf(key);
  }

  /** The place of the party with this key, or −1. */
  public int placeOf(PartyKey key) {
    return parties.stream().map(Party::key).toList().indexOf(key);
  }

  /** A bound on the numbers that one owner sends in any round. */
  public int mostSums() {
    int first = 1 + columns.stream().mapToInt(Column::width).sum() + 5 * analyses.size();
    int later = 1;
    for (Analysis analysis : analyses) {
      int terms = analysis.terms();
      later +=
          analysis.type() == AnalysisType.SUMMARY ? 2 * terms : (terms + 2) * (terms + 3) / 2 + 2;
    }
    return Math.max(first, later);
  }

  @Override
  public String toString() {
    return "StudyPlan[" + id + "]";
  }
}
