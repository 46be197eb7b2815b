package phasor.master.jobtype;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;
import phasor.learn.Features;
import phasor.learn.LinearModel;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.http.Ids;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.master.model.Model;
import phasor.master.model.ModelService;
import phasor.master.model.Prediction;
import phasor.master.model.ResultLimit;
import phasor.plan.Profile;

/** A secret model's predictions for a secret dataset. */
@Component
record PredictionJob(
    DatasetService datasets, SharedFeatureFactory shares, ModelService models, ResultLimit limit)
    implements JobType<PredictionJob.ScoringRequest> {
  record ScoringRequest(
      @JsonProperty(required = true) @Schema(description = "A model's id.") String model,
      @JsonProperty(required = true)
          @Schema(description = "The dataset to score. Its columns are matched by name.")
          String dataset) {
    UUID modelId() {
      return Ids.parse("model", model);
    }
  }

  @Override
  public String name() {
    return "prediction";
  }

  @Override
  public String summary() {
    return "Scores a dataset on shares, with the model secret too.";
  }

  @Override
  public Class<ScoringRequest> requestType() {
    return ScoringRequest.class;
  }

  @Override
  public String example() {
    return "{\"model\": \"MODEL_ID\", \"dataset\": \"DATASET_ID\"}";
  }

  @Override
  public Admission admit(ScoringRequest request, Profile profile) {
    Model model = models.require(request.modelId());
    Dataset dataset = datasets.require(request.dataset());
    model.requireInputs(dataset);
    limit.require("The result", dataset.rows(), model.outputs());
    return shares
        .admit(
            profile, dataset.table(), LinearModel.workload(model.scores(), dataset.scales().size()))
        .holdingModel(request.modelId());
  }

  @Override
  public Prediction run(ScoringRequest request, JobContext job) {
    Model model = models.require(request.modelId());
    Dataset dataset = datasets.require(request.dataset());
    List<String> warnings = new ArrayList<>();
    LinearModel parameters = model.parametersFor(dataset, warnings::add);
    if (dataset.changes().droppedRows() > 0) {
      warnings.add(
          "The upload dropped %d of the file's rows, so the answers are out of step with the file. To keep every row, upload it with like=MODEL."
              .formatted(dataset.changes().droppedRows()));
    }
    warnings.forEach(job::warn);
    job.session().involve(models.datasetOf(request.modelId()));
    Features x =
        shares.of(
            dataset.table(), LinearModel.workload(model.scores(), dataset.scales().size()), job);
    return Prediction.of(model, model.withOffsets(parameters.scores(x), dataset), warnings);
  }
}
