package phasor.master.jobtype;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import phasor.family.Response;
import phasor.learn.Family;
import phasor.learn.Labels;
import phasor.master.dataset.Dataset;
import phasor.master.http.ApiException;

/** Reads a labelled dataset's labels, weights, offsets and events as a family needs them. */
final class DatasetLabels {
  private DatasetLabels() {}

  static Labels toTrain(Family family, Dataset dataset) {
    Labels labels = family.classifies() ? classes(dataset) : numbers(family, dataset);
    return new Labels(labels.family(), response(labels.values(), dataset), labels.classes());
  }

  /** A test file may list its classes in another order, or hold only some. */
  static Labels toTest(Family family, Dataset test, Labels trained) {
    Labels own = toTrain(family, test);
    int[] positions = own.classes().stream().mapToInt(c -> find(c, trained.classes())).toArray();
    double[] values =
        family.classifies()
            ? Arrays.stream(own.values()).map(value -> positions[(int) value]).toArray()
            : own.values();
    Response given = own.response();
    Response model = trained.response();
    if (model.offsets() != null && given.offsets() == null) {
      throw lacks("an offset or exposure");
    }
    if (family.definition().isSurvival() && model.events() != null && given.events() == null) {
      throw lacks("an event column");
    }
    double[] offsets = model.offsets() == null ? null : given.offsets();
    return new Labels(
        trained.family(),
        new Response(values, given.weights(), offsets, given.events()),
        trained.classes());
  }

  private static Response response(double[] values, Dataset dataset) {
    return Response.of(values);
  }

  private static Labels classes(Dataset dataset) {
    List<String> classes = dataset.classes();
    int[] positions = dataset.classIndices();
    if (classes == null || positions == null) {
      throw ApiException.unprocessable(
          "The label of dataset %s has no classes: it is not words or at most 100 whole numbers."
                  .formatted(dataset.id())
              + " Choose another label, or use linear-regression.");
    }
    return Labels.ofClasses(positions, classes);
  }

  private static Labels numbers(Family family, Dataset dataset) {
    double[] numbers = dataset.numericLabels();
    if (numbers == null) {
      throw ApiException.unprocessable(
          "%s needs a label that is a number, and that of dataset %s is text."
                  .formatted(family.jobType(), dataset.id())
              + " Choose another label, or use logistic-regression.");
    }
    for (int i = 0; i < numbers.length; i++) {
      String requirement = family.definition().labelRequirement(numbers[i]);
      if (requirement != null) {
        throw badLabel(family, dataset, i, requirement);
      }
    }
    return new Labels(family, Response.of(numbers), List.of());
  }

  private static ApiException badLabel(
      Family family, Dataset dataset, int index, String requirement) {
    String column = Objects.requireNonNull(dataset.label());
    return ApiException.unprocessable(
            "Row %d, column %s, of dataset %s: %s needs a label that is %s. Fix the cell, or use linear-regression."
                .formatted(
                    index + 1,
                    ApiException.quote(column),
                    dataset.id(),
                    family.jobType(),
                    requirement))
        .code("bad-cell")
        .row(index + 1)
        .columns(List.of(column));
  }

  private static ApiException lacks(String what) {
    return ApiException.unprocessable(
            "The training data has %s, and testDataset has none. Upload it with like= set to the training data."
                .formatted(what))
        .code("missing-column");
  }

  private static int find(String name, List<String> classes) {
    if (classes.contains(name)) {
      return classes.indexOf(name);
    }
    List<String> alike = classes.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw ApiException.unprocessable(
          "testDataset has the class %s, which the training data lacks."
                  .formatted(ApiException.quote(name))
              + " Upload it with classes= set to the training data's.");
    }
    return classes.indexOf(alike.get(0));
  }
}
