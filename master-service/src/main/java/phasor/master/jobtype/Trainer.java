package phasor.master.jobtype;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;
import phasor.learn.Family;
import phasor.learn.FeatureName;
import phasor.learn.Features;
import phasor.learn.InferenceTrainer;
import phasor.learn.Labels;
import phasor.learn.LinearModel;
import phasor.learn.Metrics;
import phasor.learn.TrainingOptions;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.http.ApiException;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.model.Model;
import phasor.master.model.ModelService;
import phasor.master.model.ResultLimit;
import phasor.plan.Plan;
import phasor.plan.Profile;
import phasor.plan.Workload;

/** Checks a regression's request, trains and scores its model, and stores it. */
@Component
record Trainer(
    DatasetService datasets,
    SharedFeatureFactory shares,
    ModelService models,
    WorkLimits work,
    ResultLimit limit) {
  Admission admit(Family family, TrainingRequest request, Profile profile) {
    Task task = task(family, request, profile);
    Plan plan = shares.admit(profile, task.dataset.table(), task.workload()).plan();
    Admission admission =
        Admission.of(plan.with(task.fitter.hessian())).holdingDataset(task.dataset.id());
    if (task.test.isEmpty()) {
      return admission;
    }
    Test test = task.test.get();
    shares.admit(profile, test.dataset.table(), test.workload());
    return admission.holdingDataset(test.dataset.id());
  }

  TrainingResult run(Family family, TrainingRequest request, JobContext job) {
    Task task = task(family, request, job.profile());
    Dataset dataset = task.dataset;
    warnOfEvents(task.labels, job);
    Features x = shares.of(dataset.table(), task.workload(), task.fitter.hessian(), job);
    ModelFitter.Fitted fit = task.fitter.fit(x, job);

    Model model =
        new Model(
            family.jobType(),
            dataset.label(),
            family.classifies() ? task.labels.classes() : null,
            dataset.layout(),
            fit.model());
    Map<String, Metrics> metrics = new LinkedHashMap<>(Map.of("train", fit.metrics()));
    task.test.ifPresent(test -> metrics.put("test", measure(model, test, job)));
    return TrainingResult.of(
        models.keep(model, dataset.id(), job), model, fit, dataset.scales(), metrics);
  }

  private static void warnOfEvents(Labels labels, JobContext job) {
    boolean survival = labels.family().definition().isSurvival();
    if (survival && labels.response().events() == null) {
      job.warn("No time is taken as censored. If some are, upload the data with event=COLUMN.");
    } else if (!survival && labels.response().events() != null) {
      job.warn(
          "The event column is not used, so censored times count as exact. For times to an event"
              + " use cox-regression.");
    }
  }

  private Metrics measure(Model model, Test test, JobContext job) {
    DatasetLabels.warnOfSpellings(test.dataset, test.labels, job::warn);
    LinearModel parameters = model.parametersFor(test.dataset, job::warn);
    Features x = shares.ofSecond(test.dataset.table(), test.workload(), job);
    return Metrics.of(parameters, parameters.scores(x), test.labels);
  }

  private Task task(Family family, TrainingRequest request, Profile profile) {
    Dataset dataset = labelled("dataset", request.dataset());
    Labels labels = DatasetLabels.toTrain(family, dataset);
    List<FeatureName> names =
        dataset.layout().features().stream()
            .map(feature -> new FeatureName(feature.column(), feature.level()))
            .toList();
    TrainingOptions options =
        request.options(family, TrainingOptions.defaults(labels, names.size()));
    work.requireIterations(options.iterations());
    work.requireModels((long) options.l2().size() * options.folds());
    limit.require("The coefficients", labels.outputs(), names.size());
    requireRoomForClasses(dataset, labels);
    Optional<Test> test =
        Optional.ofNullable(request.testDataset()).map(id -> test(family, id, dataset, labels));
    ModelFitter fitter =
        request.wantsInference()
            ? inference(dataset, new InferenceTrainer(labels, names, options), profile)
            : new PenalisedFitter(labels, names, options);
    return new Task(dataset, labels, fitter, test);
  }

  private ModelFitter inference(Dataset dataset, InferenceTrainer trainer, Profile profile) {
    work.requireInferenceFeatures(dataset.scales().size());
    boolean degreeThree =
        trainer.wantsDegreeThree()
            && shares.canPlan(profile, dataset.table(), trainer.workload(true));
    return new InferenceFitter(trainer, degreeThree, dataset.table().sharesOnly());
  }

  private Test test(Family family, String id, Dataset trained, Labels labels) {
    Dataset dataset = labelled("testDataset", id);
    dataset.layout().locate(trained.layout());
    requireRoomForClasses(dataset, labels);
    return new Test(dataset, DatasetLabels.toTest(family, dataset, trained, labels));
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
  private record Task(Dataset dataset, Labels labels, ModelFitter fitter, Optional<Test> test) {
    /** Counts the model sent to score the test data too, so that the plan covers every vector. */
    Workload workload() {
      Workload own = fitter.workload();
      long scoring = test.map(it -> it.workload().vectorEntries()).orElse(0L);
      return new Workload(own.operations(), own.vectorEntries() + scoring);
    }
  }

  private record Test(Dataset dataset, Labels labels) {
    Workload workload() {
      return LinearModel.workload(labels.outputs(), dataset.scales().size());
    }
  }
}
