package phasor.master.sharing.placement;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A pause before the next try, four times as long as the last. */
public record Backoff(long began, Duration length) {
  static final Duration FIRST = Duration.ofSeconds(1);

  public static Backoff after(@Nullable Backoff last, Duration longest) {
    Duration length = last == null ? FIRST : last.length.multipliedBy(4);
    return new Backoff(System.nanoTime(), length.compareTo(longest) < 0 ? length : longest);
  }

  public boolean isOver() {
    return olderThan(length);
  }

  public boolean olderThan(Duration age) {
    return System.nanoTime() - began > age.toNanos();
  }
}
