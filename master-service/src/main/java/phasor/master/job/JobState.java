package phasor.master.job;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import phasor.master.http.ApiException;

/** Where a job stands. One that hands its worker back is queued again; the last three are final. */
enum JobState {
  QUEUED,
  RUNNING,
  SUCCEEDED,
  FAILED,
  CANCELLED;

  static JobState named(String label) {
    return Arrays.stream(values())
        .filter(state -> state.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                ApiException.malformed(
                    "state must be one of queued, running, succeeded, failed, cancelled."));
  }

  @JsonValue
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isFinal() {
    return this != QUEUED && this != RUNNING;
  }
}
