package phasor.master.jobtype;

import phasor.learn.Warnings;
import phasor.master.dataset.Dataset;
import phasor.master.job.JobContext;

/** What PCA and k-means both say of their dataset. */
final class UnsupervisedWarnings {
  private UnsupervisedWarnings() {}

  static void give(Dataset dataset, boolean standardize, JobContext job) {
    if (!standardize) {
      Warnings.unevenScales(dataset.layout().names(), dataset.scales()).ifPresent(job::warn);
    }
    if (dataset.weights() != null) {
      job.warn("The dataset's weights apply only to regressions. Here every row counts once.");
    }
  }
}
