package phasor.master.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.learn.LinearModel;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.FeatureSchema;
import phasor.master.http.ApiException;
import phasor.table.ReadingRules;
import phasor.table.Template;
import phasor.table.source.SideColumn;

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
  public LinearModel parametersFor(Dataset data, Consumer<String> warnings) {
    int[] weights = FeatureMapping.of(layout, data, warnings);
    double[][] coefficients = new double[scores()][weights.length];
    for (int k = 0; k < scores(); k++) {
      double[] trained = parameters.coefficients()[k];
      Arrays.setAll(
          coefficients[k], j -> weights[j] == FeatureMapping.UNUSED ? 0 : trained[weights[j]]);
    }
    return new LinearModel(parameters.family(), coefficients, parameters.intercepts());
  }

  /** The columns that are added to a row's score: the offset, then the exposure. */
  public Map<SideColumn, String> offsetColumns() {
    Map<SideColumn, String> columns = new EnumMap<>(SideColumn.class);
    columns.putAll(rules().side());
    columns.keySet().removeIf(role -> !role.shiftsScore());
    return columns;
  }

  /** Refuses a dataset that lacks a feature or an offset that this model needs. */
  public void requireInputs(Dataset data) {
    data.layout().locate(layout);
    offsetColumns()
        .forEach(
            (role, column) -> {
              if (!data.sideColumns().containsKey(role)) {
                throw ApiException.unprocessable(
                        "The model needs each row's %s, from the column %s. Upload the data with like=MODEL."
                            .formatted(role.option(), ApiException.quote(column)))
                    .code("missing-column")
                    .columns(List.of(column));
              }
            });
  }

  /** A dataset's scores, with the offsets that this model was trained with. */
  public SimpleMatrix withOffsets(SimpleMatrix scores, Dataset data) {
    return shifted(scores, data.offsets(offsetColumns().keySet()));
  }

  static SimpleMatrix shifted(SimpleMatrix scores, double[] offsets) {
    return scores.elementOp((int row, int column, double score) -> score + offsets[row]);
  }

  /** How to read a file that this model is to score. */
  Template template() {
    return new Template(layout.features(), layout.naming(), label, classes, rules(), true);
  }

  private ReadingRules rules() {
    return label == null ? layout.rulesOrPlain().withoutSide() : layout.rulesOrPlain();
  }

  @Override
  public String toString() {
    return "Model[" + type + "]";
  }
}
