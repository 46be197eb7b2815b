package phasor.master.job;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Component;

/** The queue's metrics. Depths are read from the database, so every master reports the same. */
@Component
class JobMetrics {
  private final MeterRegistry registry;

  JobMetrics(MeterRegistry registry, JobRepository jobs) {
    this.registry = registry;
    for (JobState state : List.of(JobState.QUEUED, JobState.RUNNING)) {
      Gauge.builder("phasor.jobs." + state.label(), () -> jobs.countByState(state))
          .description("Jobs that are " + state.label() + ", over all masters")
          .register(registry);
    }
  }

  void ended(Job job) {
    Timer.builder("phasor.jobs.duration")
        .description("The time from a job's submission to its end")
        .tags("type", job.type(), "state", job.state().label())
        .register(registry)
        .record(Duration.between(job.createdAt(), Instant.now()));
  }

  void resumed() {
    registry.counter("phasor.jobs.resumed").increment();
  }

  void refused() {
    registry.counter("phasor.jobs.refused").increment();
  }
}
