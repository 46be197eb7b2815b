package phasor.master.jobtype;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import phasor.family.Response;
import phasor.learn.Family;
import phasor.learn.Labels;
import phasor.master.dataset.Dataset;
import phasor.master.http.ApiException;
import phasor.table.LevelMatcher;
import phasor.table.source.SideColumn;

/** Reads a labelled dataset's labels, weights, offsets and events as a family needs them. */
final class DatasetLabels {
  private DatasetLabels() {}

  static Labels toTrain(Family family, Dataset dataset) {
    Labels labels = labels(family, dataset, "");
    Response response =
        new Response(labels.values(), dataset.weights(), dataset.offsets(), dataset.events());
    return new Labels(labels.family(), response, labels.classes());
  }

  /** A test file may list its classes in another order, or hold only some. */
  static Labels toTest(Family family, Dataset test, Dataset training, Labels trained) {
    Labels own = labels(family, test, "In testDataset: ");
    LevelMatcher known = new LevelMatcher(Objects.requireNonNull(test.label()), trained.classes());
    int[] positions = own.classes().stream().mapToInt(name -> find(name, known)).toArray();
    double[] values =
        family.classifies()
            ? Arrays.stream(own.values()).map(value -> positions[(int) value]).toArray()
            : own.values();
    training
        .sideColumns()
        .forEach(
            (role, column) -> {
              boolean needed =
                  role.shiftsScore()
                      || (role == SideColumn.EVENT && family.definition().isSurvival());
              if (needed && !test.sideColumns().containsKey(role)) {
                throw lacks(role, column);
              }
            });
    List<SideColumn> shifts =
        training.sideColumns().keySet().stream().filter(SideColumn::shiftsScore).toList();
    Response response = new Response(values, test.weights(), test.offsets(shifts), test.events());
    return new Labels(trained.family(), response, trained.classes());
  }

  /** Warns of a test file's classes that {@link #toTest} took for others, as "low." for "low". */
  static void warnOfSpellings(Dataset test, Labels trained, Consumer<String> warnings) {
    LevelMatcher known = new LevelMatcher(Objects.requireNonNull(test.label()), trained.classes());
    Objects.requireNonNullElse(test.classes(), List.<String>of())
        .forEach(name -> known.find(name, 1));
    known.reportRespelled(warnings);
  }

  /** {@code where} begins the refusal of a bad label. */
  private static Labels labels(Family family, Dataset dataset, String where) {
    return family.classifies() ? classes(dataset) : numbers(family, dataset, where);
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

  private static Labels numbers(Family family, Dataset dataset, String where) {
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
        String found = numbers[i] < 0 ? "negative" : numbers[i] == 0 ? "0" : "out of range";
        String fault =
            "the label is %s, and %s needs it to be %s"
                .formatted(found, family.jobType(), requirement);
        throw badLabel(dataset, i, where, fault);
      }
    }
    return new Labels(family, Response.of(numbers), List.of());
  }

  private static ApiException badLabel(Dataset dataset, int index, String where, String fault) {
    String column = Objects.requireNonNull(dataset.label());
    OptionalLong row = dataset.fileRow(index);
    String place = row.isPresent() ? "Row " + row.getAsLong() : "Stored row " + (index + 1);
    ApiException problem =
        ApiException.unprocessable(
                "%s%s, column %s: %s. Fix the cell, or use linear-regression."
                    .formatted(where, place, ApiException.quote(column), fault))
            .code("bad-cell")
            .columns(List.of(column));
    return row.isPresent() ? problem.row(row.getAsLong()) : problem;
  }

  private static ApiException lacks(SideColumn role, String column) {
    return ApiException.unprocessable(
            "testDataset has no %s column, and the training data has %s. Upload it with like= set to the training data's id."
                .formatted(role.option(), ApiException.quote(column)))
        .code("missing-column")
        .columns(List.of(column));
  }

  private static int find(String name, LevelMatcher known) {
    int position = known.find(name, 1);
    if (position == LevelMatcher.UNSEEN) {
      throw ApiException.unprocessable(
          "testDataset has the class %s, which the training data lacks."
                  .formatted(ApiException.quote(name))
              + " Upload it with classes= set to the training data's.");
    }
    return position;
  }
}
