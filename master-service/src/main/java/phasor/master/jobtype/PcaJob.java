package phasor.master.jobtype;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.learn.Features;
import phasor.learn.Moments;
import phasor.learn.Pca;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.http.ApiException;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.master.model.Model;
import phasor.master.model.ModelService;
import phasor.master.model.ResultLimit;
import phasor.plan.Profile;

/** Principal components, kept as a model that projects rows on them. */
@Component
record PcaJob(
    DatasetService datasets, SharedFeatureFactory shares, ModelService models, ResultLimit limit)
    implements JobType<PcaJob.PcaRequest> {
  record PcaRequest(
      @JsonProperty(required = true) @Schema(description = "A dataset's id.") String dataset,
      @Schema(description = "How many to find. By default the lesser of rows and features.")
          @Nullable Integer components,
      @Schema(
              description =
                  "Whether each column is first divided by its deviation. By default it is only"
                      + " centred.")
          @JsonInclude(JsonInclude.Include.NON_NULL)
          @Nullable Boolean standardize) {}

  record PcaResult(
      UUID model,
      List<String> features,
      double[][] components,
      double[] explainedVariance,
      double[] explainedVarianceRatio) {
    @Override
    public String toString() {
      return "PcaResult[" + model + "]";
    }
  }

  @Override
  public String name() {
    return "pca";
  }

  @Override
  public String summary() {
    return "Finds a dataset's principal components, and keeps them as a model.";
  }

  @Override
  public Class<PcaRequest> requestType() {
    return PcaRequest.class;
  }

  @Override
  public String example() {
    return "{\"dataset\": \"DATASET_ID\", \"components\": 2}";
  }

  @Override
  public Admission admit(PcaRequest request, Profile profile) {
    Dataset dataset = datasets.require(request.dataset());
    Moments.requireTwoRows(dataset.rows());
    components(request, dataset);
    limit.require("The covariance", dataset.scales().size(), dataset.scales().size());
    return shares.admit(profile, dataset.table(), Moments.workload(dataset.rows()));
  }

  @Override
  public PcaResult run(PcaRequest request, JobContext job) {
    Dataset dataset = datasets.require(request.dataset());
    Features x = shares.of(dataset.table(), Moments.workload(dataset.rows()), job);
    boolean standardize = Boolean.TRUE.equals(request.standardize());
    Pca pca = Pca.of(x, components(request, dataset), standardize);
    UnsupervisedWarnings.give(dataset, standardize, job);
    Model model = new Model(name(), null, null, dataset.layout(), pca.projection());
    return new PcaResult(
        models.keep(model, dataset.id(), job),
        dataset.layout().names(),
        pca.components(),
        pca.explainedVariance(),
        pca.explainedVarianceRatio());
  }

  private static int components(PcaRequest request, Dataset dataset) {
    int most = Math.min(dataset.rows(), dataset.scales().size());
    int components = Objects.requireNonNullElse(request.components(), most);
    if (components < 1 || components > most) {
      throw ApiException.unprocessable(
          "components must be from 1 to %d, the lesser of the dataset's rows and features."
              .formatted(most));
    }
    return components;
  }
}
