package phasor.master.jobtype;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import phasor.learn.Checkpoint;
import phasor.learn.FeatureName;
import phasor.learn.Features;
import phasor.learn.FitResult;
import phasor.learn.GlmTrainer;
import phasor.learn.Labels;
import phasor.learn.TrainingOptions;
import phasor.learn.Warnings;
import phasor.master.job.JobContext;
import phasor.plan.Plan;
import phasor.plan.Workload;

/** Trains a predictor, with penalties and cross-validation. It resumes from checkpoints. */
final class PenalisedFitter implements ModelFitter {
  private final Labels labels;
  private final List<FeatureName> names;
  private final TrainingOptions options;
  private final GlmTrainer trainer;

  PenalisedFitter(Labels labels, List<FeatureName> names, TrainingOptions options) {
    this.labels = labels;
    this.names = names;
    this.options = options;
    trainer = new GlmTrainer(labels, names.size(), options);
  }

  @Override
  public Workload workload() {
    return trainer.workload().plus(Warnings.workload(labels, names));
  }

  @Override
  public Plan.@Nullable Hessian hessian() {
    return null;
  }

  @Override
  public Fitted fit(Features x, JobContext job) {
    Checkpoint from = job.restore(Checkpoint.class).orElse(Checkpoint.START);
    FitResult fit = trainer.fit(x, new JobTrainingListener(job), from);
    Warnings.about(fit, labels, options, names, x).forEach(job::warn);
    return new Fitted(
        fit.model(),
        fit.l2(),
        options.solver().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        fit.converged(),
        fit.history(),
        fit.candidates(),
        fit.metrics(),
        null);
  }
}
