package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.Test;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.system.proxy.Proxies;
import phasor.system.recovery.Plaintext.Task;
import tools.jackson.databind.JsonNode;

/**
 * Mixed jobs from several clients under random faults, at the default settings. Its name keeps it
 * out of an ordinary build; docs/faults.md has the command. The seed fixes the jobs and the faults,
 * though not how they interleave.
 */
class Soak {
  private static final long SEED = Long.getLong("soak.seed", 1);
  private static final int JOBS = Integer.getInteger("soak.jobs", 200);
  private static final int CLIENTS = 8;
  private static final int JOBS_A_FAULT = 5;
  private static final int DATASETS = 5;

  private enum Outcome {
    RIGHT,
    FAILED,
    WRONG,
    LOST
  }

  private final Map<Outcome, Integer> counts =
      Collections.synchronizedMap(new EnumMap<>(Outcome.class));
  private final Queue<String> notes = new ConcurrentLinkedQueue<>();
  private final AtomicInteger warned = new AtomicInteger();

  @Test
  void noJobIsWrongOrLost() throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (Proxies proxies = new Proxies();
        LocalCluster cluster =
            ClusterSpec.temporary().brief().parties(5).route(proxies::route).start()) {
      Api api = Api.of(cluster.master());
      Random random = new Random(SEED);
      List<Source> sources = new ArrayList<>();
      for (int i = 0; i < DATASETS; i++) {
        // The last has inexact roots, whose checks must allow for rounding.
        boolean last = i == DATASETS - 1;
        String profile = last ? api.profile(Map.of("colluders", 2)) : "default";
        sources.add(
            Source.upload(api, new Plaintext(random.nextLong()), last || i % 2 == 1, profile));
      }
      FaultInjector faults = new FaultInjector(cluster, proxies, random.nextLong());
      long start = System.nanoTime();
      List<Future<?>> work = new ArrayList<>();
      while (work.size() < JOBS) {
        Task task = sources.get(random.nextInt(DATASETS)).task(random);
        work.add(clients.submit((Callable<?>) () -> counts.merge(run(api, task), 1, Integer::sum)));
        if (work.size() % JOBS_A_FAULT == 0) {
          // Faults keep pace with the jobs, so that each one meets work in flight.
          Wait.until(
              "a free client",
              () -> work.stream().filter(job -> !job.isDone()).count() <= CLIENTS + JOBS_A_FAULT);
          faults.strike();
        }
      }
      for (Future<?> job : work) {
        job.get();
      }
      System.out.printf(
          "Soak, seed %d, %d s: %s; %d jobs warned of a fault. Faults: %s; %d patient lies%n%s%n",
          SEED,
          Duration.ofNanos(System.nanoTime() - start).toSeconds(),
          counts,
          warned.get(),
          faults.counts(),
          faults.patientLies(),
          String.join("\n", notes));
      assertThat(counts).doesNotContainKeys(Outcome.WRONG, Outcome.LOST);
      sources.forEach(source -> source.table().checkContent(api, source.dataset()));
    } finally {
      clients.shutdownNow();
    }
  }

  private Outcome run(Api api, Task task) {
    Map<String, Object> body = new HashMap<>(task.fields());
    body.put("type", task.type());
    String key = UUID.randomUUID().toString();
    String path =
        "/jobs/"
            + served(() -> api.call("POST", "/jobs", body, "Idempotency-Key", key))
                .expect(202)
                .get("id")
                .asString();
    Api.Reply last;
    try {
      last =
          Wait.until(
              "the job to end",
              () -> served(() -> api.call("GET", path, null)),
              reply ->
                  reply.status() != 200
                      || !reply.json().get("state").asString().matches("queued|running"));
    } catch (ConditionTimeoutException e) {
      return noted(Outcome.LOST, task, "it never ended");
    }
    if (last.status() != 200) {
      return noted(Outcome.LOST, task, last.text());
    }
    JsonNode job = last.json();
    warned.addAndGet(job.get("warnings").toString().matches(".*(node-|taken up).*") ? 1 : 0);
    if (!job.get("state").asString().equals("succeeded")) {
      return noted(Outcome.FAILED, task, job.get("error").toString());
    }
    JsonNode result = served(() -> api.call("GET", path + "/result", null)).expect(200);
    return task.isRight(result) ? Outcome.RIGHT : noted(Outcome.WRONG, task, result.toString());
  }

  private Outcome noted(Outcome outcome, Task task, String why) {
    notes.add(outcome + " " + task.type() + ": " + why);
    return outcome;
  }

  /** Repeats a request while the master or its database is away, as any client would. */
  private static Api.Reply served(Supplier<Api.Reply> request) {
    return Wait.until(
            "the master to answer",
            () -> {
              try {
                return List.of(request.get());
              } catch (UncheckedIOException e) {
                return List.<Api.Reply>of();
              }
            },
            reply -> !reply.isEmpty() && reply.get(0).status() != 503)
        .get(0);
  }

  /** A dataset, with a model that was trained on it before any fault. */
  private record Source(
      Plaintext table, String dataset, String model, boolean sharesOnly, String profile) {
    static Source upload(Api api, Plaintext table, boolean sharesOnly, String profile) {
      String dataset = sharesOnly ? table.uploadAsShares(api, profile) : table.upload(api);
      return new Source(table, dataset, table.model(api, dataset, profile), sharesOnly, profile);
    }

    /** Half are trainings long enough to be hit midway. */
    Task task(Random random) {
      Task task = anyTask(random);
      return task.type().equals("refresh") ? task : task.with("profile", profile);
    }

    private Task anyTask(Random random) {
      if (random.nextBoolean()) {
        int iterations = 20 + random.nextInt(100);
        return random.nextInt(4) == 0 && profile.equals("default")
            ? table.oneRound(dataset, iterations)
            : table.logistic(dataset, iterations);
      }
      List<Task> tasks = new ArrayList<>(table.onAnySharing(dataset, model));
      tasks.add(sharesOnly ? Plaintext.refresh(dataset) : table.polynomial(dataset));
      return tasks.get(random.nextInt(tasks.size()));
    }
  }
}
