package phasor.master.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.FeatureSchema;
import phasor.table.Feature;
import phasor.table.LevelMatcher;
import phasor.table.TableText;
import phasor.table.source.ColumnNaming;

/**
 * Pairs a stored dataset's features with a model's. For a dataset that was uploaded like the model
 * they are the same. Any other was read in ignorance of the model, and gets warnings.
 */
final class FeatureMapping {
  /** The dataset's feature is none of the model's. */
  static final int UNUSED = -1;

  private final FeatureSchema model;
  private final Dataset dataset;
  private final FeatureSchema data;
  private final Consumer<String> warnings;

  /** For each of the dataset's features, the model's. */
  private final int[] weights;

  private FeatureMapping(FeatureSchema model, Dataset dataset, Consumer<String> warnings) {
    this.model = model;
    this.dataset = dataset;
    this.data = dataset.layout();
    this.warnings = warnings;
    this.weights = new int[data.features().size()];
  }

  /** For each of the dataset's features, the position of the model's or {@link #UNUSED}. */
  static int[] of(FeatureSchema model, Dataset dataset, Consumer<String> warnings) {
    return new FeatureMapping(model, dataset, warnings).map();
  }

  private int[] map() {
    int[] positions = data.locate(model);
    Arrays.fill(weights, UNUSED);
    for (int j = 0; j < positions.length; j++) {
      if (positions[j] != FeatureSchema.ZERO) {
        weights[positions[j]] = j;
      }
    }
    Map<String, List<Integer>> trained = byColumn(model);
    Map<String, List<Integer>> present = byColumn(data);
    Map<String, String> pairs = data.matchColumns(model);
    trained.forEach(
        (column, features) -> {
          List<Integer> found = present.get(pairs.get(column));
          if (found != null && model.features().get(features.get(0)).level() != null) {
            mapOtherLevels(column, features, found);
          }
        });
    warnOfOwnFills();
    if (data.naming() == ColumnNaming.POSITION && !data.columns().equals(model.columns())) {
      warnings.accept(
          "The dataset has no names, so its columns were taken in order as the model's. To have"
              + " them matched to the training file's, upload it with like=MODEL.");
    }
    return weights;
  }

  private void mapOtherLevels(String column, List<Integer> trained, List<Integer> present) {
    LevelMatcher levels =
        new LevelMatcher(column, trained.stream().map(j -> level(model, j)).toList());
    for (int j : present) {
      // The mean of a one-hot column is its share of the rows.
      long rows = Math.round(dataset.scales().get(j).mean() * dataset.rows());
      if (weights[j] == UNUSED && rows > 0) {
        int level = levels.find(level(data, j), rows);
        weights[j] = level == LevelMatcher.UNSEEN ? UNUSED : trained.get(level);
      }
    }
    levels.report(warnings);
  }

  /** The gaps' places are not kept, so the model's means cannot be put there now. */
  private void warnOfOwnFills() {
    Set<String> filled = Set.copyOf(dataset.changes().filled());
    double[] own = data.rulesOrPlain().fills();
    double[] trained = model.rulesOrPlain().fills();
    Set<String> differing = new LinkedHashSet<>();
    for (int j = 0; j < weights.length; j++) {
      String column = data.features().get(j).column();
      if (weights[j] != UNUSED
          && filled.contains(column)
          && (own == null || trained == null || own[j] != trained[weights[j]])) {
        differing.add(column);
      }
    }
    if (!differing.isEmpty()) {
      warnings.accept(
          "The dataset's gaps in %s were not filled with the training data's means, so those rows' scores are off. Upload it with like=ID, of the model or its dataset."
              .formatted(TableText.list(differing)));
    }
  }

  private static String level(FeatureSchema schema, int feature) {
    return Objects.requireNonNull(schema.features().get(feature).level());
  }

  private static Map<String, List<Integer>> byColumn(FeatureSchema schema) {
    Map<String, List<Integer>> columns = new LinkedHashMap<>();
    List<Feature> features = schema.features();
    for (int j = 0; j < features.size(); j++) {
      columns.computeIfAbsent(features.get(j).column(), name -> new ArrayList<>()).add(j);
    }
    return columns;
  }
}
