package phasor.master.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.learn.LinearModel;

/** A model's predictions for some rows. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Prediction(
    @Schema(description = "A classifier's classes, or the numbers of k-means' clusters.")
        @Nullable List<String> classes,
    @Schema(description = "Each row's likeliest class, or nearest cluster.")
        @Nullable List<String> labels,
    @Schema(description = "A row for each input, a column for each class.")
        double @Nullable [][] probabilities,
    @Schema(description = "A regression's value for each row.") double @Nullable [] values,
    @Schema(description = "For PCA, a row for each input and a column for each component.")
        double @Nullable [][] matrix,
    List<String> warnings) {
  /** The prediction for rows with these scores. */
  public static Prediction of(Model model, SimpleMatrix scores, List<String> warnings) {
    double[][] rows = model.parameters().predict(scores);
    List<String> classes = model.classes();
    if (classes != null) {
      List<String> labels =
          Arrays.stream(rows).map(row -> classes.get(LinearModel.likeliest(row))).toList();
      return new Prediction(
          classes, labels, model.centers() == null ? rows : null, null, null, warnings);
    }
    if (model.label() == null) {
      return new Prediction(null, null, null, null, rows, warnings);
    }
    double[] values = Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
    return new Prediction(null, null, null, values, null, warnings);
  }

  @Override
  public String toString() {
    return "Prediction";
  }
}
