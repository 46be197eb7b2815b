package phasor.master.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows to predict, in the training file's own units. */
record PredictionRequest(
    @JsonProperty(required = true)
        @Schema(description = "Each row's cells: numbers, text for categories, and `NA` for gaps.")
        List<List<Object>> rows,
    @Schema(
            description =
                "The cells' names, in any order; others than the model's are ignored. By default"
                    + " the model's `inputs`.")
        @Nullable List<String> columns) {
  @Override
  public String toString() {
    return "PredictionRequest";
  }
}
