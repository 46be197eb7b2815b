package phasor.master.party;

/**
 * The job for which the parties are working: it can stop the work, and takes its warnings. Any
 * thread may call it.
 */
public interface WorkListener {
  /** Throws if the work should stop. It is called often, so it must be cheap. */
  void checkActive();

  /** Tells the user of a fault that the work survived. */
  void warn(String warning);
}
