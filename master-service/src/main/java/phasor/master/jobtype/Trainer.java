package phasor.master.jobtype;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import phasor.learn.Checkpoint;
import phasor.learn.FeatureName;
import phasor.learn.Features;
import phasor.learn.FitResult;
import phasor.learn.GlmTrainer;
import phasor.learn.Labels;
import phasor.learn.LinearModel;
import phasor.learn.Metrics;
import phasor.learn.TrainingListener;
import phasor.learn.TrainingOptions;
import phasor.learn.Warnings;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.http.ApiException;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.model.Model;
import phasor.master.model.ModelService;
import phasor.master.model.ResultLimit;
import phasor.plan.Profile;
import phasor.plan.Refusal;
import phasor.plan.Workload;

/** Checks a regression's request, trains and scores its model, and stores it. */
@Component
record Trainer(
    DatasetService datasets,
    SharedFeatureFactory shares,
    ModelService models,
    WorkLimits work,
    ResultLimit limit) {
  Admission admit(TrainingJob kind, TrainingRequest request, Profile profile) {
    Task task = task(kind, request);
    Admission admission = shares.admit(profile, task.dataset.table(), task.workload());
    if (task.test.isEmpty()) {
      return admission;
    }
    Test test = task.test.get();
    shares.admit(profile, test.dataset.table(), test.workload());
    return admission.holdingDataset(test.dataset.id());
  }

  TrainingResult run(TrainingJob kind, TrainingRequest request, JobContext job) {
    Task task = task(kind, request);
    Dataset dataset = task.dataset;
    Features x = shares.of(dataset.table(), task.workload(), job);
    Checkpoint from = job.restore(Checkpoint.class).orElse(Checkpoint.START);
    FitResult fit = task.training.fit(x, new JobMonitor(job), from);
    Warnings.about(fit, task.labels, task.options, task.names(), x).forEach(job::warn);

    boolean classifies = task.labels.family().classifies();
    Model model =
        new Model(
            kind.name(),
            dataset.label(),
            classifies ? task.labels.classes() : null,
            dataset.layout(),
            fit.model());
    Map<String, Metrics> metrics = new LinkedHashMap<>(Map.of("train", fit.metrics()));
    task.test.ifPresent(test -> metrics.put("test", measure(model, test, job)));
    return TrainingResult.of(
        models.keep(model, dataset.id(), job),
        model,
        fit,
        task.options.solver(),
        dataset.scales(),
        metrics);
  }

  private Metrics measure(Model model, Test test, JobContext job) {
    LinearModel parameters = model.parametersFor(test.dataset, job::warn);
    Features x = shares.ofSecond(test.dataset.table(), test.workload(), job);
    return Metrics.of(parameters, parameters.scores(x), test.labels);
  }

  private Task task(TrainingJob kind, TrainingRequest request) {
    Dataset dataset = labelled("dataset", request.dataset());
    Labels labels = kind.labels(dataset);
    int columns = dataset.scales().size();
    TrainingOptions options = request.options(TrainingOptions.defaults(labels, columns));
    work.requireIterations(options.iterations());
    work.requireModels((long) options.l2().size() * options.folds());
    limit.require("The coefficients", labels.outputs(), columns);
    requireRoomForClasses(dataset, labels);
    Optional<Test> test =
        Optional.ofNullable(request.testDataset()).map(id -> test(kind, id, dataset, labels));
    return new Task(dataset, labels, options, new GlmTrainer(labels, columns, options), test);
  }

  private Test test(TrainingJob kind, String id, Dataset trained, Labels labels) {
    Dataset dataset = labelled("testDataset", id);
    dataset.layout().locate(trained.layout());
    requireRoomForClasses(dataset, labels);
    try {
      return new Test(dataset, kind.testLabels(dataset, labels));
    } catch (Refusal e) {
      throw new Refusal("In testDataset: " + e.getMessage());
    }
  }

  /** A label of names or free text has about as many classes as rows. */
  private void requireRoomForClasses(Dataset dataset, Labels labels) {
    if (labels.outputs() > 1) {
      limit.require("The scores of each row and class", dataset.rows(), labels.outputs());
    }
  }

  private Dataset labelled(String field, String id) {
    Dataset dataset = datasets.require(id);
    if (dataset.label() == null) {
      throw ApiException.unprocessable(field + " has no label. Upload it with label=COLUMN.");
    }
    return dataset;
  }

  /** A checked request. */
  private record Task(
      Dataset dataset,
      Labels labels,
      TrainingOptions options,
      GlmTrainer training,
      Optional<Test> test) {
    List<FeatureName> names() {
      return dataset.layout().features().stream()
          .map(feature -> new FeatureName(feature.column(), feature.level()))
          .toList();
    }

    /** Counts the model sent to score the test data too, so that the plan covers every vector. */
    Workload workload() {
      Workload own = training.workload().plus(Warnings.workload(labels, names()));
      long scoring = test.map(it -> it.workload().vectorEntries()).orElse(0L);
      return new Workload(own.operations(), own.vectorEntries() + scoring);
    }
  }

  private record Test(Dataset dataset, Labels labels) {
    Workload workload() {
      return LinearModel.workload(labels.outputs(), dataset.scales().size());
    }
  }

  private record JobMonitor(JobContext job) implements TrainingListener {
    @Override
    public void progress(double fraction) {
      job.checkActive();
      // The metrics are still to come.
      job.progress(0.99 * fraction);
    }

    @Override
    public void step(int iteration, double objective) {
      job.history(iteration, objective);
    }

    @Override
    public void checkpoint(Supplier<Checkpoint> state) {
      job.checkpoint(state);
    }
  }
}
