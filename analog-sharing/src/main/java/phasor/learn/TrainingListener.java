package phasor.learn;

import java.util.function.Supplier;

/** Is told of a training's progress and checkpoints. Any method may throw to stop it. */
public interface TrainingListener {
  TrainingListener NONE = new TrainingListener() {};

  /** The part that is done, from 0 to 1. It is reported after every step. */
  default void progress(double fraction) {}

  /** The final model's objective after a step, counted from 1. */
  default void step(int iteration, double objective) {}

  /** Offers a state to resume from. The supplier is valid during this call only. */
  default void checkpoint(Supplier<Checkpoint> state) {}
}
