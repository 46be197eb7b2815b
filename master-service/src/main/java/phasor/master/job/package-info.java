/**
 * The job queue. {@link phasor.master.job.JobSubmissionService} admits a job, and any master may
 * then lease and run it. Start with {@link phasor.master.job.JobRunner}.
 */
@NullMarked
package phasor.master.job;

import org.jspecify.annotations.NullMarked;
