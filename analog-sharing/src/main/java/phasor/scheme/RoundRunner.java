package phasor.scheme;

/** Sends rounds to the parties of one sharing. */
public interface RoundRunner {
  /** Puts the round to sets of parties until their answers pass its check, or throws. */
  <T> T run(Round<T> round);
}
