package phasor.master.job;

import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import phasor.master.party.WorkListener;
import phasor.master.sharing.session.SharingSession;
import phasor.plan.Plan;
import phasor.plan.Profile;

/**
 * What a running job can do through the queue: report progress and warnings, save checkpoints and
 * see that it was cancelled. No method waits for the database, so all may be called in every round.
 */
public interface JobContext extends WorkListener {
  UUID id();

  Profile profile();

  /** The way to the parties, under the job's profile. The queue closes it. */
  SharingSession session();

  /** Reports the part that is done, from 0 to 1. What users see never falls. */
  void progress(double fraction);

  /** Adds a point to the live loss curve, in place of any from this iteration on. */
  void history(int iteration, double objective);

  /** Replaces the plan made at submission, if the work turns out to run under another. */
  void replan(Plan plan);

  /**
   * Offers a state to resume from. The supplier is called at once or not at all, as a checkpoint is
   * due. It gives a record that Jackson can write and read; doubles come back bit for bit.
   */
  void checkpoint(Supplier<?> state);

  /** The last checkpoint that an earlier attempt stored. */
  <T> Optional<T> restore(Class<T> type);

  /**
   * Runs {@code effect} in the transaction that marks the job as succeeded, so that it commits once
   * or never. It runs again if that transaction is retried.
   */
  void onSuccess(Runnable effect);
}
