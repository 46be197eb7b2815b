package phasor.master.jobtype;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.learn.Clustering;
import phasor.learn.Features;
import phasor.learn.KMeans;
import phasor.learn.KMeansOptions;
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
import phasor.plan.Workload;

/** Clusters a dataset's rows, and keeps a model that gives a row its nearest centre. */
@Component
record KMeansJob(
    DatasetService datasets,
    SharedFeatureFactory shares,
    ModelService models,
    WorkLimits work,
    ResultLimit limit)
    implements JobType<KMeansJob.KMeansRequest> {
  record KMeansRequest(
      @JsonProperty(required = true) @Schema(description = "A dataset's id.") String dataset,
      @Schema(description = "How many to find. It may be left out beside `initialCenters`.")
          @Nullable Integer clusters,
      @Schema(description = "A row for each cluster, in the file's units. By default k-means++.")
          double @Nullable [][] initialCenters,
      @Schema(
              description = "Picks k-means++'s start. It has no part in the shares' noise.",
              defaultValue = "0")
          @Nullable Long seed,
      @Schema(description = "The most steps.", defaultValue = "300") @Nullable Integer iterations,
      @Schema(
              description =
                  "The steps end when the centres' squared moves sum to at most this, in units of"
                      + " the columns' mean variance.",
              defaultValue = "1e-4")
          @Nullable Double centerTolerance,
      @Schema(
              description =
                  "Whether distances are between columns of deviation 1. By default they are in the"
                      + " file's units.")
          @Nullable Boolean standardize) {
    // On JDK 17 NullAway does not see @Nullable on an array of arrays in another module.
    @SuppressWarnings("NullAway")
    KMeansOptions options() {
      if (clusters == null && initialCenters == null) {
        throw ApiException.unprocessable(
            "k-means needs clusters, the number to find, or initialCenters.");
      }
      if (seed != null && initialCenters != null) {
        throw ApiException.unprocessable(
            "seed picks the initial centres. Give it or initialCenters, but not both.");
      }
      return new KMeansOptions(
          requireNonNullElse(clusters, initialCenters == null ? 0 : initialCenters.length),
          initialCenters,
          requireNonNullElse(seed, 0L),
          requireNonNullElse(iterations, 300),
          requireNonNullElse(centerTolerance, 1e-4),
          requireNonNullElse(standardize, false));
    }

    @Override
    public String toString() {
      return "KMeansRequest[" + dataset + "]";
    }
  }

  record KMeansResult(
      UUID model,
      List<String> features,
      double[][] centers,
      int[] sizes,
      double inertia,
      double totalInertia,
      int iterations,
      boolean converged) {
    @Override
    public String toString() {
      return "KMeansResult[" + model + "]";
    }
  }

  @Override
  public String name() {
    return "k-means";
  }

  @Override
  public String summary() {
    return "Groups a dataset's rows into clusters, and keeps their centres as a model.";
  }

  @Override
  public Class<KMeansRequest> requestType() {
    return KMeansRequest.class;
  }

  @Override
  public String example() {
    return "{\"dataset\": \"DATASET_ID\", \"clusters\": 3}";
  }

  @Override
  public Admission admit(KMeansRequest request, Profile profile) {
    Dataset dataset = datasets.require(request.dataset());
    KMeansOptions options = request.options();
    options.requireShape(dataset.rows(), dataset.scales().size());
    work.requireIterations(options.iterations());
    limit.require("The distances of each row and cluster", dataset.rows(), options.clusters());
    limit.require("The centres", options.clusters(), dataset.scales().size());
    return shares.admit(profile, dataset.table(), workload(options, dataset));
  }

  @Override
  public KMeansResult run(KMeansRequest request, JobContext job) {
    Dataset dataset = datasets.require(request.dataset());
    KMeansOptions options = request.options();
    Features x = shares.of(dataset.table(), workload(options, dataset), job);
    Clustering found =
        new KMeans(x, options)
            .fit(
                new JobListener(job, options.iterations()),
                job.restore(KMeans.State.class).orElse(null));
    found.warnings().forEach(job::warn);
    UnsupervisedWarnings.give(dataset, options.standardize(), job);
    Model model = Model.ofClusters(name(), dataset.layout(), found.nearness(), found.centers());
    return new KMeansResult(
        models.keep(model, dataset.id(), job),
        dataset.layout().names(),
        found.centers(),
        found.sizes(),
        found.inertia(),
        found.totalInertia(),
        found.iterations(),
        found.converged());
  }

  private static Workload workload(KMeansOptions options, Dataset dataset) {
    return KMeans.workload(options, dataset.rows(), dataset.scales().size());
  }

  private record JobListener(JobContext job, int mostIterations) implements KMeans.Listener {
    /** Most runs end within some tens of steps, long before their cap. */
    private static final double USUAL_STEPS = 15;

    @Override
    public void step(int iteration, double inertia) {
      job.checkActive();
      job.history(iteration, inertia);
      double steps = Math.min(mostIterations + 1, iteration + USUAL_STEPS);
      job.progress(iteration / steps);
    }

    @Override
    public void checkpoint(Supplier<KMeans.State> state) {
      job.checkpoint(state);
    }
  }
}
