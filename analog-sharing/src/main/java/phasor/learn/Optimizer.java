package phasor.learn;

import java.util.List;

/** Steps runs, all in the same rounds, until each has stopped. */
interface Optimizer {
  void minimize(List<OptimizerState> runs, Listener listener);

  /** Hears of each step. */
  interface Listener {
    /**
     * @param fraction the part of the work that is done
     * @param resumable whether runs resumed from their present states would go on the same way
     */
    void stepped(double fraction, boolean resumable);
  }
}
