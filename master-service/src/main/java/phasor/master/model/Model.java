package phasor.master.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.learn.LinearModel;
import phasor.master.dataset.FeatureSchema;
import phasor.master.http.ApiException;
import phasor.table.Feature;

/**
 * A trained model. Its JSON is a stored format.
 *
 * @param type the type of the job that made it
 * @param label the column that it predicts, or null for a projection or clusters
 * @param classes null unless it is a classifier; for clusters, their numbers
 * @param layout the features that the coefficients apply to
 * @param centers null unless it is of clusters, of which the nearest has the highest score
 */
public record Model(
    String type,
    @Nullable String label,
    @Nullable List<String> classes,
    FeatureSchema layout,
    LinearModel parameters,
    @JsonInclude(JsonInclude.Include.NON_NULL) double @Nullable [][] centers) {
  public Model(
      String type,
      @Nullable String label,
      @Nullable List<String> classes,
      FeatureSchema layout,
      LinearModel parameters) {
    this(type, label, classes, layout, parameters, null);
  }

  /** A model that gives each row the number of its nearest centre, from 0. */
  public static Model ofClusters(
      String type, FeatureSchema layout, LinearModel nearness, double[][] centers) {
    List<String> numbers = IntStream.range(0, centers.length).mapToObj(Integer::toString).toList();
    return new Model(type, null, numbers, layout, nearness, centers);
  }

  /** How many scores a row gets. */
  public int scores() {
    return parameters.intercepts().length;
  }

  /** How many numbers a row's prediction holds. */
  public int outputs() {
    return classes == null ? scores() : classes.size();
  }

  /**
   * The same function of another dataset's columns. The weights move, so that the data need not.
   *
   * @throws ApiException 422, naming a column that is missing
   */
  public LinearModel parametersFor(FeatureSchema data, Consumer<String> warnings) {
    int[] positions = data.locate(layout);
    double[][] coefficients = new double[scores()][data.features().size()];
    for (int k = 0; k < scores(); k++) {
      for (int j = 0; j < positions.length; j++) {
        if (positions[j] != FeatureSchema.ZERO) {
          coefficients[k][positions[j]] = parameters.coefficients()[k][j];
        }
      }
    }
    unseenLevels(data, positions).forEach(column -> warnings.accept(unseenLevel(column)));
    return new LinearModel(parameters.family(), coefficients, parameters.intercepts());
  }

  /** The warning for a categorical column that holds a value which training never saw. */
  static String unseenLevel(String column) {
    return "The column %s has values that the model never saw. They count as none of its levels."
        .formatted(ApiException.quote(column));
  }

  /** The model's categorical columns for which the data has levels that it does not use. */
  private Stream<String> unseenLevels(FeatureSchema data, int[] positions) {
    Set<Integer> used = Arrays.stream(positions).boxed().collect(Collectors.toSet());
    Set<String> read = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    read.addAll(layout.columns());
    return IntStream.range(0, data.features().size())
        .filter(j -> !used.contains(j))
        .mapToObj(data.features()::get)
        .filter(feature -> feature.level() != null)
        .map(Feature::column)
        .filter(read::contains)
        .distinct();
  }

  @Override
  public String toString() {
    return "Model[" + type + "]";
  }
}
