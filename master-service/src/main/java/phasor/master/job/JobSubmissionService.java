package phasor.master.job;

import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.http.ApiException;
import phasor.master.http.Failures;
import phasor.master.job.JobParts.Kind;
import phasor.master.job.JobTypes.Request;
import phasor.master.profile.ProfileService;

/** Lets jobs into the queue: planned, once for each idempotency key, and while there is room. */
@Component
class JobSubmissionService {
  private final ProfileService profiles;
  private final JobRepository jobs;
  private final JobStore store;
  private final JobParts parts;
  private final JobCodec codec;
  private final JobQueue queue;
  private final JobMetrics metrics;
  private final JobSettings settings;
  private final JdbcClient database;
  private final TransactionTemplate transaction;

  JobSubmissionService(
      ProfileService profiles,
      JobRepository jobs,
      JobStore store,
      JobParts parts,
      JobCodec codec,
      JobQueue queue,
      JobMetrics metrics,
      JobSettings settings,
      JdbcClient database,
      TransactionTemplate transaction) {
    this.profiles = profiles;
    this.jobs = jobs;
    this.store = store;
    this.parts = parts;
    this.codec = codec;
    this.queue = queue;
    this.metrics = metrics;
    this.settings = settings;
    this.database = database;
    this.transaction = transaction;
  }

  Admission admit(Request<?> request) {
    return request.admit(profiles.require(request.profile()));
  }

  /** The new job, or the one that this key has made before. */
  Job submit(Request<?> request, @Nullable String idempotencyKey) {
    Optional<Key> key = Optional.ofNullable(idempotencyKey).map(name -> key(name, request));
    // A repeat is answered first: since then the queue may have filled, or the dataset gone.
    return key.flatMap(this::earlier).orElseGet(() -> enqueue(request, admit(request), key));
  }

  private Job enqueue(Request<?> request, Admission admission, Optional<Key> key) {
    try {
      Job job =
          transaction.execute(
              status -> {
                // Submissions take turns, over all masters, so neither check below has a race.
                database.sql("select pg_advisory_xact_lock(hashtext('job'))").query().singleRow();
                return key.flatMap(this::earlier).orElseGet(() -> insert(request, admission, key));
              });
      queue.wake();
      return job;
    } catch (DataIntegrityViolationException e) {
      if (Failures.foreignKey(e).isEmpty()) {
        throw e;
      }
      throw ApiException.notFound(
          "A dataset, model or profile that the job needs was just deleted. Name another.");
    }
  }

  private Job insert(Request<?> request, Admission admission, Optional<Key> key) {
    if (jobs.countByState(JobState.QUEUED) >= settings.maxQueued()) {
      metrics.refused();
      throw new ApiException(
          HttpStatus.TOO_MANY_REQUESTS,
          "The queue is full, at %d waiting jobs. Try again later, or raise phasor.jobs.max-queued."
              .formatted(settings.maxQueued()));
    }
    UUID id = UUID.randomUUID();
    Job job =
        new Job(
            id,
            request.type().name(),
            request.profile(),
            key.map(Key::name).orElse(null),
            parts.seal(id, JobReport.of(admission)));
    store.insert(job, admission);
    parts.put(id, Kind.REQUEST, request.json().bytes());
    key.ifPresent(given -> parts.put(id, Kind.FINGERPRINT, given.fingerprint()));
    queue.add(id);
    return job;
  }

  private Key key(String name, Request<?> request) {
    if (!name.matches("[ -~]{1,255}")) {
      throw ApiException.malformed("Idempotency-Key must be 1 to 255 printable ASCII characters.");
    }
    return new Key(
        name, codec.fingerprint(request.type().name(), request.profile(), request.fields()));
  }

  private Optional<Job> earlier(Key key) {
    Optional<Job> job = jobs.findByIdempotencyKey(key.name());
    if (job.flatMap(found -> parts.get(found.id(), Kind.FINGERPRINT))
        .filter(fingerprint -> !Arrays.equals(fingerprint, key.fingerprint()))
        .isPresent()) {
      throw ApiException.unprocessable(
              "This Idempotency-Key was used for a different request. Give each request its own"
                  + " key.")
          .code("idempotency-key-reused");
    }
    return job;
  }

  private record Key(String name, byte[] fingerprint) {}
}
