package phasor.master.job;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.http.ApiException;
import phasor.master.http.Ids;
import phasor.master.http.JsonBody;
import phasor.master.http.Page;
import phasor.master.http.Paging;
import phasor.master.profile.ProfileService;
import phasor.plan.Plan;

/** The routes that plan, start, watch and end jobs. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Jobs")
class JobController {
  private static final int LONGEST_WAIT = 30;
  private static final String KEY = "Idempotency-Key";
  private static final String KEY_MEANING =
      "Any text. Repeating a request under its key gives the same job, so a retry is safe.";

  private final JobTypes types;
  private final JobSubmissionService submissions;
  private final JobRepository jobs;
  private final JobStore store;
  private final JobParts parts;
  private final JobQueue queue;
  private final JobCompletionWaiter completions;

  JobController(
      JobTypes types,
      JobSubmissionService submissions,
      JobRepository jobs,
      JobStore store,
      JobParts parts,
      JobQueue queue,
      JobCompletionWaiter completions) {
    this.types = types;
    this.submissions = submissions;
    this.jobs = jobs;
    this.store = store;
    this.parts = parts;
    this.queue = queue;
    this.completions = completions;
  }

  @PostMapping("/plans")
  @Operation(
      summary = "Plan a job without running it",
      description = "Gives its leakage and error bound, or 422 with what to change.")
  Plan planJob(@RequestBody JsonBody body) {
    return submissions.admit(types.read(body)).plan();
  }

  @PostMapping("/jobs")
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(
      summary = "Submit a job",
      description = "422 if it cannot meet its profile, and 429 if the queue is full.")
  ResponseEntity<JobView> submitJob(
      @RequestBody JsonBody body,
      @Parameter(description = KEY_MEANING) @RequestHeader(name = KEY, required = false)
          @Nullable String key) {
    return accepted(submissions.submit(types.read(body), key));
  }

  @PostMapping("/datasets/{id}/refresh")
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(
      summary = "Re-randomise a shares-only dataset",
      description = "Submits a `refresh` job. 422 for a dataset that the master stores.")
  ResponseEntity<JobView> refreshDataset(
      @PathVariable String id,
      @Parameter(description = KEY_MEANING) @RequestHeader(name = KEY, required = false)
          @Nullable String key) {
    JsonBody fields = RefreshJob.request(Ids.parse("dataset", id));
    return accepted(
        submissions.submit(types.read(RefreshJob.NAME, ProfileService.DEFAULT, fields), key));
  }

  @GetMapping("/jobs")
  @Operation(summary = "List jobs, newest first")
  Page<JobView> listJobs(
      @Parameter(description = "Only jobs in this state.") @RequestParam(required = false)
          @Nullable String state,
      Paging paging) {
    Set<JobState> states =
        state == null ? EnumSet.allOf(JobState.class) : EnumSet.of(JobState.named(state));
    return paging.page(
        jobs.findByStateInAndPositionLessThanOrderByPositionDesc(
            states, paging.before(), paging.fetch()),
        Job::position,
        job -> job.view(parts.report(job), false));
  }

  @GetMapping("/jobs/{id}")
  @Operation(summary = "Get a job's state, progress and plan")
  JobView getJob(
      @PathVariable String id,
      @Parameter(description = "Seconds, up to 30, to wait for the job's end before answering.")
          @RequestParam(defaultValue = "0")
          double wait) {
    if (!(wait >= 0 && wait <= LONGEST_WAIT)) {
      throw ApiException.malformed("wait must be from 0 to " + LONGEST_WAIT + " seconds.");
    }
    Duration limit = Duration.ofMillis(Math.round(1000 * wait));
    return view(completions.await(Ids.parse("job", id), limit, () -> require(id)));
  }

  @GetMapping("/jobs/{id}/result")
  @Operation(summary = "Get a job's result", description = "409 until the job has succeeded.")
  @ApiResponse(responseCode = "200", description = "The result.")
  ResponseEntity<byte[]> getJobResult(@PathVariable String id) {
    Job job = require(id);
    if (job.state() != JobState.SUCCEEDED) {
      throw ApiException.conflict(
              switch (job.state()) {
                case FAILED -> "The job failed, so it has no result. " + parts.report(job).error();
                case CANCELLED -> "The job was cancelled, so it has no result. Submit it again.";
                default ->
                    "The job is " + job.state().label() + ". Ask again once it has succeeded.";
              })
          .code("no-result");
    }
    return ResponseEntity.ok()
        .contentType(MediaType.APPLICATION_JSON)
        .body(parts.get(job.id(), JobParts.Kind.RESULT).orElseThrow(() -> Ids.unknown("job", id)));
  }

  @PostMapping("/jobs/{id}/cancel")
  @Operation(summary = "Cancel a job", description = "409 if it has succeeded or failed.")
  JobView cancelJob(@PathVariable String id) {
    UUID job = Ids.parse("job", id);
    Job cancelled = store.cancel(job);
    queue.interrupt(job);
    return view(cancelled);
  }

  @DeleteMapping("/jobs/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Delete a job and its result",
      description = "A model that it made stays. 409 until the job has ended.")
  void deleteJob(@PathVariable String id) {
    store.delete(Ids.parse("job", id));
  }

  private Job require(String id) {
    return jobs.findById(Ids.parse("job", id)).orElseThrow(() -> Ids.unknown("job", id));
  }

  private JobView view(Job job) {
    return job.view(parts.report(job), true);
  }

  private ResponseEntity<JobView> accepted(Job job) {
    return ResponseEntity.accepted()
        .location(URI.create("/api/v1/jobs/" + job.id()))
        .body(view(job));
  }
}
