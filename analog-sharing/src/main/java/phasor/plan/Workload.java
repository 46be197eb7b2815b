package phasor.plan;

import java.util.HashSet;
import java.util.Set;
import phasor.share.Operation;

/**
 * What a job will ask of a shared matrix.
 *
 * @param vectorEntries the most operand entries that it sends over all its rounds
 */
public record Workload(Set<Operation> operations, long vectorEntries) {
  public static Workload of(long vectorEntries, Operation... operations) {
    return new Workload(Set.of(operations), vectorEntries);
  }

  /** This work and then that. */
  public Workload plus(Workload other) {
    Set<Operation> both = new HashSet<>(operations);
    both.addAll(other.operations);
    return new Workload(Set.copyOf(both), vectorEntries + other.vectorEntries);
  }

  /** The highest degree among the operations. */
  public int degree() {
    return operations.stream().mapToInt(Operation::matrixDegree).max().orElse(2);
  }
}
