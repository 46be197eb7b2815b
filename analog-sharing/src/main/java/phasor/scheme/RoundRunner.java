package phasor.scheme;

import java.util.Optional;

/** Sends rounds to the parties of one sharing. */
public interface RoundRunner {
  /** Puts the round to sets of parties until their answers pass its check, or throws. */
  <T> T run(Round<T> round);

  /** Like {@link #run}, for work that has another way: it gives up rather than wait for a party. */
  default <T> Optional<T> tryRun(Round<T> round) {
    return Optional.of(run(round));
  }
}
