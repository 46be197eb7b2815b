package phasor.master.model;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.master.dataset.FeatureSchema;
import phasor.table.Feature;

/** A column of the training file that a model reads. */
@Schema(name = "ModelInput")
record Input(
    String name,
    @Schema(description = "A categorical column's values; null for a number.")
        @Nullable List<String> levels) {
  /** The columns of a model's features, and then those of its offsets. */
  static List<Input> of(Model model) {
    Stream<Input> offsets =
        model.offsetColumns().values().stream().map(name -> new Input(name, null));
    return Stream.concat(of(model.layout()).stream(), offsets).toList();
  }

  private static List<Input> of(FeatureSchema layout) {
    return layout.features().stream()
        .collect(groupingBy(Feature::column, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(column -> of(column.getKey(), column.getValue()))
        .toList();
  }

  private static Input of(String name, List<Feature> features) {
    List<String> levels = features.stream().map(Feature::level).filter(Objects::nonNull).toList();
    return new Input(name, levels.isEmpty() ? null : levels);
  }

  @Override
  public String toString() {
    return "Input";
  }
}
