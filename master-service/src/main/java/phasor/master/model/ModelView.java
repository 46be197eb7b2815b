package phasor.master.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model as clients read it. */
@Schema(name = "Model")
record ModelView(
    @JsonUnwrapped ModelSummary summary,
    @Schema(description = "The column that it predicts; null for PCA and k-means.")
        @Nullable String label,
    @Schema(description = "A classifier's classes, or the numbers of k-means' clusters.")
        @Nullable List<String> classes,
    @Schema(description = "The cells of a row to predict, in order.") List<Input> inputs,
    @Schema(description = "What the coefficients apply to: the inputs after one-hot coding.")
        List<String> features,
    @Schema(description = "One row, or one for each softmax class, principal component or cluster.")
        double[][] coefficients,
    double[] intercepts,
    @Schema(description = "For k-means, a row for each cluster in the file's units.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        double @Nullable [][] centers) {
  static ModelView of(ModelSummary summary, Model model) {
    return new ModelView(
        summary,
        model.label(),
        model.classes(),
        Input.of(model),
        model.layout().names(),
        model.parameters().coefficients(),
        model.parameters().intercepts(),
        model.centers());
  }

  @Override
  public String toString() {
    return "ModelView[" + summary.id() + "]";
  }
}
