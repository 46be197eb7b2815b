package phasor.master.jobtype;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.Moments;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.master.model.ResultLimit;
import phasor.plan.Profile;

/** A job whose result has a row and a column for each of a dataset's features. */
interface MomentJob extends JobType<MomentJob.MomentRequest> {
  record MomentRequest(
      @JsonProperty(required = true) @Schema(description = "A dataset's id.") String dataset) {}

  record MomentResult(List<String> features, double[][] matrix) {
    @Override
    public String toString() {
      return "MomentResult";
    }
  }

  DatasetService datasets();

  SharedFeatureFactory shares();

  ResultLimit limit();

  SimpleMatrix matrix(Moments moments);

  /** Refuses a dataset that has no such matrix. */
  default void check(Dataset dataset) {
    Moments.requireTwoRows(dataset.rows());
  }

  /** What the user should know about this dataset's matrix. */
  default List<String> warnings(Dataset dataset) {
    return List.of();
  }

  @Override
  default Class<MomentRequest> requestType() {
    return MomentRequest.class;
  }

  @Override
  default String example() {
    return "{\"dataset\": \"DATASET_ID\"}";
  }

  @Override
  default Admission admit(MomentRequest request, Profile profile) {
    Dataset dataset = datasets().require(request.dataset());
    check(dataset);
    limit().require("The result", dataset.scales().size(), dataset.scales().size());
    return shares().admit(profile, dataset.table(), Moments.workload(dataset.rows()));
  }

  @Override
  default MomentResult run(MomentRequest request, JobContext job) {
    Dataset dataset = datasets().require(request.dataset());
    Moments moments =
        Moments.of(shares().of(dataset.table(), Moments.workload(dataset.rows()), job));
    warnings(dataset).forEach(job::warn);
    return new MomentResult(dataset.layout().names(), matrix(moments).toArray2());
  }
}
