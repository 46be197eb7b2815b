package phasor.master.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.SideColumn;

/** A dataset as the API shows it. */
@Schema(name = "Dataset")
record DatasetView(
    UUID id,
    @Nullable String name,
    Instant createdAt,
    @Schema(description = "The kind of file that it was read from.", example = "csv") String format,
    int rows,
    int features,
    @Schema(description = "The target column.") @Nullable String label,
    @Schema(description = "The column of each row's weight.") @Nullable String weights,
    @Schema(description = "The column that is added to each row's score.") @Nullable String offset,
    @Schema(description = "The column whose logarithm is added to it.") @Nullable String exposure,
    @Schema(description = "The column that tells an event from a censored time.")
        @Nullable String event,
    @Schema(description = "The label's values, if they are words or at most 100 whole numbers.")
        @Nullable List<String> classes,
    @Schema(
            description = "The type of training job that the label suits.",
            example = "logistic-regression")
        @Nullable String suggestedType,
    @Schema(allowableValues = {"master", "shares-only"}) String storage,
    @Schema(description = "The profile of a shares-only dataset.") @Nullable String profile,
    @Schema(
            description = "`lost` once too few parties hold the shares of a shares-only dataset.",
            allowableValues = {"ready", "lost"})
        String state,
    @Schema(description = "Height and width, if each row is a picture.")
        @Nullable List<Integer> image,
    List<Column> columns,
    @Schema(description = "Whatever was guessed or dropped.") List<String> warnings) {

  @Schema(
      name = "DatasetColumn",
      description = "For a shares-only dataset, `min` and `max` are a rounded, wider range.")
  record Column(String name, double min, double max, double mean, double deviation) {
    static Column of(String name, DatasetMetadata.Column stored) {
      return new Column(
          name, stored.min(), stored.max(), stored.scale().mean(), stored.scale().deviation());
    }

    @Override
    public String toString() {
      return "Column";
    }
  }

  static DatasetView of(Dataset dataset, boolean lost) {
    DatasetMetadata description = dataset.description();
    DatasetMetadata.Deposit deposit = description.deposit();
    List<String> names = dataset.layout().names();
    Map<SideColumn, String> side = dataset.sideColumns();
    return new DatasetView(
        dataset.id(),
        dataset.name(),
        dataset.createdAt(),
        description.format(),
        dataset.rows(),
        names.size(),
        dataset.label(),
        side.get(SideColumn.WEIGHTS),
        side.get(SideColumn.OFFSET),
        side.get(SideColumn.EXPOSURE),
        side.get(SideColumn.EVENT),
        dataset.classes(),
        TypeSuggestion.of(dataset),
        deposit == null ? "master" : "shares-only",
        deposit == null ? null : deposit.profile(),
        lost ? "lost" : "ready",
        description.image(),
        IntStream.range(0, names.size())
            .mapToObj(j -> Column.of(names.get(j), description.columns().get(j)))
            .toList(),
        description.warnings());
  }

  @Override
  public String toString() {
    return "Dataset " + id;
  }
}
