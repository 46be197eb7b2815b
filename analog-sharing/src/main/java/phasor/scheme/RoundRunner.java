package phasor.scheme;

import java.util.Optional;

/** Sends rounds to the parties of one sharing. */
public interface RoundRunner {
  /** Puts the round to sets of parties until their answers pass its check, or throws. */
  <T> T run(Round<T> round);

  /** Whether every node can work on one part of its share, as those of release 0.1.0 cannot. */
  default boolean takesHalfRounds() {
    return true;
  }

  /** Like {@link #run}, for work that has another way: it gives up rather than wait for a party. */
  default <T> Optional<T> tryRun(Round<T> round) {
    return Optional.of(run(round));
  }
}
