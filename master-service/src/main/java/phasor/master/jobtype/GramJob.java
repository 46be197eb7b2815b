package phasor.master.jobtype;

import org.ejml.simple.SimpleMatrix;
import org.springframework.stereotype.Component;
import phasor.learn.Moments;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.model.ResultLimit;

/** XᵀX. */
@Component
record GramJob(DatasetService datasets, SharedFeatureFactory shares, ResultLimit limit)
    implements MomentJob {
  @Override
  public String name() {
    return "gram";
  }

  @Override
  public String summary() {
    return "Computes XᵀX for a dataset's features X.";
  }

  /** Even one row has a Gram matrix. */
  @Override
  public void check(Dataset dataset) {}

  @Override
  public SimpleMatrix matrix(Moments moments) {
    return moments.gram();
  }
}
