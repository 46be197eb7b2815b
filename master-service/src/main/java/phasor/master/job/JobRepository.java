package phasor.master.job;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;

/** The Spring Data repository of jobs. {@link JobStore} makes all the changes. */
interface JobRepository extends Repository<Job, UUID> {
  Optional<Job> findById(UUID id);

  Optional<Job> findByIdempotencyKey(String key);

  List<Job> findByStateInAndPositionLessThanOrderByPositionDesc(
      Collection<JobState> states, long before, Limit limit);

  long countByState(JobState state);

  long countByStateAndStartedAtIsNull(JobState state);
}
