package phasor.client;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job as it was when it was fetched.
 *
 * @param state "queued", "running", "succeeded", "failed" or "cancelled"
 * @param progress from 0 to 1
 */
public record Job(
    String id,
    String type,
    String profile,
    String state,
    double progress,
    @Nullable Failure error,
    List<String> warnings,
    Plan plan,
    Traffic traffic,
    Instant createdAt) {
  /** What has passed between the master and the nodes. */
  public record Traffic(long rounds, long bytesSent, long bytesReceived) {}

  /** Why a job failed. */
  public record Failure(String detail, @Nullable String code) {
    public Failure(String detail) {
      this(detail, null);
    }
  }

  public boolean succeeded() {
    return state.equals("succeeded");
  }

  public boolean ended() {
    return succeeded() || state.equals("failed") || state.equals("cancelled");
  }
}
