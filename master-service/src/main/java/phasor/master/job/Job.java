package phasor.master.job;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A job's row and the changes that it can go through. Each is made under the row's lock. */
@Entity
class Job {
  @Id private UUID id;

  @Column(insertable = false, updatable = false)
  private long position;

  private String type;
  private String profile;

  @Enumerated(EnumType.STRING)
  private JobState state;

  private double progress;
  private long lease;
  private int setbacks;
  private @Nullable String idempotencyKey;
  private byte[] report;
  private Instant createdAt;
  private @Nullable Instant startedAt;
  private @Nullable Instant finishedAt;

  protected Job() {}

  Job(UUID id, String type, String profile, @Nullable String idempotencyKey, byte[] report) {
    this.id = id;
    this.type = type;
    this.profile = profile;
    this.idempotencyKey = idempotencyKey;
    this.report = report;
    this.state = JobState.QUEUED;
    this.createdAt = now();
  }

  /**
   * Gives the job to the holder of a lease, and so shuts out every earlier holder. A job found
   * running was not handed back, so its last attempt met a crash or an outage.
   */
  boolean claim(long newLease) {
    if (state.isFinal() || newLease <= lease) {
      return false;
    }
    setbacks += state == JobState.RUNNING ? 1 : 0;
    startedAt = startedAt == null ? now() : startedAt;
    state = JobState.RUNNING;
    lease = newLease;
    return true;
  }

  boolean isRunningUnder(long heldLease) {
    return state == JobState.RUNNING && lease == heldLease;
  }

  void update(double newProgress, byte[] newReport) {
    progress = newProgress;
    report = newReport;
  }

  void moveTo(JobState next) {
    state = next;
    finishedAt = next.isFinal() ? now() : null;
    progress = next == JobState.SUCCEEDED ? 1 : progress;
  }

  JobView view(JobReport opened, boolean withHistory) {
    return new JobView(
        id,
        type,
        profile,
        opened.datasets(),
        state,
        progress,
        opened.failure(),
        opened.warnings(),
        opened.plan(),
        opened.traffic(),
        withHistory ? opened.history() : null,
        createdAt,
        startedAt,
        finishedAt);
  }

  UUID id() {
    return id;
  }

  long position() {
    return position;
  }

  String type() {
    return type;
  }

  String profile() {
    return profile;
  }

  JobState state() {
    return state;
  }

  double progress() {
    return progress;
  }

  int setbacks() {
    return setbacks;
  }

  byte[] report() {
    return report;
  }

  Instant createdAt() {
    return createdAt;
  }

  /** Cut to what Postgres keeps, so that a job reads the same before and after it is stored. */
  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MICROS);
  }
}
