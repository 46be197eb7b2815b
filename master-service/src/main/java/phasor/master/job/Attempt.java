package phasor.master.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import phasor.master.party.Traffic;
import phasor.master.sharing.session.SharingService;
import phasor.master.sharing.session.SharingSession;
import phasor.plan.Plan;
import phasor.plan.Profile;

/**
 * One run of a job on this master. All of it is in memory; {@link AttemptWriter} writes it behind.
 */
final class Attempt implements JobContext {
  private static final int MAX_WARNINGS = 100;

  /** A job spends at most one part in this many on making checkpoints. */
  private static final int CHECKPOINT_SHARE = 50;

  private final UUID id;
  private final long lease;
  private final Profile profile;
  private final JobReport earlier;
  private final Optional<byte[]> earlierCheckpoint;
  private final JobCodec codec;
  private final SharingService sessions;
  private final long checkpointNanos;
  private final long started = System.nanoTime();
  private final Set<String> warnings;
  private final LossCurve curve;
  private final List<Runnable> effects = new ArrayList<>();

  private @Nullable SharingSession session;
  private Plan plan;
  private double progress;
  private byte @Nullable [] checkpoint;
  private volatile long checkpointDue;
  private volatile boolean resumable;
  private volatile boolean yielding;
  private volatile boolean stopped;

  Attempt(
      Job job,
      long lease,
      Profile profile,
      JobReport earlier,
      Optional<byte[]> earlierCheckpoint,
      JobCodec codec,
      SharingService sessions,
      Duration checkpointInterval) {
    this.id = job.id();
    this.lease = lease;
    this.profile = profile;
    this.earlier = earlier;
    this.earlierCheckpoint = earlierCheckpoint;
    this.codec = codec;
    this.sessions = sessions;
    this.checkpointNanos = checkpointInterval.toNanos();
    this.checkpointDue = started + checkpointNanos;
    this.warnings = new LinkedHashSet<>(earlier.warnings());
    this.curve = new LossCurve(earlier.history());
    this.plan = earlier.plan();
    this.progress = job.progress();
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public synchronized SharingSession session() {
    if (session == null) {
      session = sessions.open(profile, this);
    }
    return session;
  }

  @Override
  public void checkActive() {
    if (stopped) {
      throw new CancellationException("This attempt at job " + id + " was stopped.");
    }
  }

  @Override
  public synchronized void warn(String warning) {
    warnings.add(warnings.size() < MAX_WARNINGS ? warning : "Further warnings are left out.");
  }

  @Override
  public synchronized void progress(double fraction) {
    // Only success is 1, and NaN fails the comparison.
    if (fraction > progress) {
      progress = Math.min(fraction, 0.999);
    }
  }

  @Override
  public synchronized void history(int iteration, double objective) {
    if (Double.isFinite(objective)) {
      curve.add(iteration, objective);
    }
  }

  @Override
  public synchronized void replan(Plan newPlan) {
    plan = newPlan;
  }

  @Override
  public void checkpoint(Supplier<?> state) {
    resumable = true;
    boolean last = yielding;
    long before = System.nanoTime();
    if (last || before - checkpointDue >= 0) {
      byte[] written = codec.write(state.get());
      synchronized (this) {
        checkpoint = written;
      }
      long after = System.nanoTime();
      checkpointDue = after + Math.max(checkpointNanos, CHECKPOINT_SHARE * (after - before));
    }
    if (last) {
      stop();
    }
    checkActive();
  }

  @Override
  public <T> Optional<T> restore(Class<T> type) {
    return earlierCheckpoint.flatMap(json -> codec.read(json, type));
  }

  @Override
  public synchronized void onSuccess(Runnable effect) {
    effects.add(effect);
  }

  synchronized List<Runnable> effects() {
    return List.copyOf(effects);
  }

  long lease() {
    return lease;
  }

  /** Whether the job has had its turn, and can give up its worker without losing work. */
  boolean canYield() {
    return resumable && System.nanoTime() - started >= checkpointNanos;
  }

  /** Stops the job at its next checkpoint. */
  void yieldWorker() {
    yielding = true;
  }

  /** Stops the job at its next check. */
  void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  boolean isLeaving() {
    return yielding || stopped;
  }

  synchronized Snapshot snapshot() {
    JobReport report =
        new JobReport(
            plan, earlier.datasets(), List.copyOf(warnings), traffic(), curve.points(), null, null);
    return new Snapshot(progress, report, checkpoint);
  }

  private Traffic traffic() {
    Traffic before = earlier.traffic();
    if (session == null) {
      return before;
    }
    Traffic now = session.traffic();
    return new Traffic(
        before.rounds() + now.rounds(),
        before.bytesSent() + now.bytesSent(),
        before.bytesReceived() + now.bytesReceived());
  }

  /** Forgets a checkpoint that is now stored, unless a newer one has taken its place. */
  synchronized void saved(Snapshot snapshot) {
    if (checkpoint == snapshot.checkpoint()) {
      checkpoint = null;
    }
  }

  /** An attempt at one moment, with its checkpoint if that is not stored yet. */
  record Snapshot(double progress, JobReport report, byte @Nullable [] checkpoint) {}
}
