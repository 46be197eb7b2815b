package phasor.master.jobtype;

import org.ejml.simple.SimpleMatrix;
import org.springframework.stereotype.Component;
import phasor.learn.Moments;
import phasor.master.dataset.DatasetService;
import phasor.master.model.ResultLimit;

/** The sample covariance. */
@Component
record CovarianceJob(DatasetService datasets, SharedFeatureFactory shares, ResultLimit limit)
    implements MomentJob {
  @Override
  public String name() {
    return "covariance";
  }

  @Override
  public String summary() {
    return "Computes the covariance of a dataset's features, dividing by rows − 1.";
  }

  @Override
  public SimpleMatrix matrix(Moments moments) {
    return moments.covariance();
  }
}
