package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** Marks pods ready, and notes how many parties were without a ready pod at once. */
final class FakeKubelet implements AutoCloseable {
  private static final int PARTIES = 4;

  private final KubernetesApi api;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> looking;

  /** A pod starts from one look to the next, so that each outage is seen. */
  private final Set<String> starting = new HashSet<>();

  private boolean paused;
  private int mostPartiesDown;

  FakeKubelet(KubernetesApi api) {
    this.api = api;
    looking = timer.scheduleWithFixedDelay(this::look, 0, 500, TimeUnit.MILLISECONDS);
  }

  static boolean isReady(JsonNode pod) {
    return pod.at("/status/phase").asString("").equals("Running");
  }

  /** The party that a pod belongs to, or "". */
  static String party(JsonNode pod) {
    return pod.at("/metadata/labels/app.kubernetes.io~1instance").asString("");
  }

  synchronized void pause(boolean pause) {
    paused = pause;
  }

  /** The most that were down together since this was last asked. */
  synchronized int takeMostPartiesDown() {
    int most = mostPartiesDown;
    mostPartiesDown = 0;
    return most;
  }

  private synchronized void look() {
    List<JsonNode> pods = api.list("/api/v1/pods");
    long up =
        pods.stream()
            .filter(FakeKubelet::isReady)
            .map(FakeKubelet::party)
            .filter(party -> !party.isEmpty())
            .distinct()
            .count();
    mostPartiesDown = Math.max(mostPartiesDown, PARTIES - (int) up);
    for (JsonNode pod : pods) {
      if (!paused && !isReady(pod) && !starting.add(pod.at("/metadata/uid").asString())) {
        api.markReady(pod);
      }
    }
  }

  @Override
  public void close() {
    boolean failed = looking.isDone();
    timer.shutdownNow();
    if (failed) {
      assertThat(looking).succeedsWithin(Duration.ZERO);
    }
  }
}
