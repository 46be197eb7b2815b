package phasor.master.jobtype;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.springframework.stereotype.Component;
import phasor.learn.Moments;
import phasor.learn.Warnings;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.model.ResultLimit;

/** Pearson's correlation. */
@Component
record CorrelationJob(DatasetService datasets, SharedFeatureFactory shares, ResultLimit limit)
    implements MomentJob {
  @Override
  public String name() {
    return "correlation";
  }

  @Override
  public String summary() {
    return "Computes Pearson's correlation between a dataset's features.";
  }

  @Override
  public SimpleMatrix matrix(Moments moments) {
    return moments.correlation();
  }

  @Override
  public List<String> warnings(Dataset dataset) {
    String consequence = "have no correlation, and show 0 in its place";
    return Warnings.constant(dataset.layout().names(), dataset.scales(), consequence).stream()
        .toList();
  }
}
