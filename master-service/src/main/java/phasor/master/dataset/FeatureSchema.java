package phasor.master.dataset;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.table.Feature;
import phasor.table.source.ColumnNaming;

/** What a dataset's features are. A model keeps its own, to find the same ones in other data. */
public record FeatureSchema(List<Feature> features, ColumnNaming naming) {
  /** From {@link #locate}: the feature is 0 in every row of this dataset. */
  public static final int ZERO = -1;

  public List<String> names() {
    return features.stream().map(Feature::name).toList();
  }

  /**
   * For each of a model's features, its position here, or {@link #ZERO}. Columns are matched by
   * name in any letter case, or by position if either side has no names.
   *
   * @throws ApiException 422, naming a column that is missing
   */
  public int[] locate(FeatureSchema model) {
    boolean byPosition = naming != model.naming || naming == ColumnNaming.POSITION;
    List<String> wanted = model.columns();
    List<String> present = columns();
    Map<String, String> matches =
        byPosition ? byPosition(wanted, present) : byName(wanted, present);
    Map<Feature, Integer> positions = new HashMap<>();
    IntStream.range(0, features.size()).forEach(j -> positions.put(features.get(j), j));
    Set<String> categorical =
        features.stream()
            .filter(feature -> feature.level() != null)
            .map(Feature::column)
            .collect(Collectors.toSet());
    return model.features.stream()
        .mapToInt(feature -> find(feature, matches.get(feature.column()), positions, categorical))
        .toArray();
  }

  /** The file's columns that the features come from, in order. */
  public List<String> columns() {
    return features.stream().map(Feature::column).distinct().toList();
  }

  private int find(
      Feature wanted,
      @Nullable String column,
      Map<Feature, Integer> positions,
      Set<String> categorical) {
    if (column == null && naming == ColumnNaming.SPARSE) {
      return ZERO;
    }
    if (column == null) {
      throw ApiException.unprocessable(
          "The model needs the column \"%s\", which this dataset lacks. Upload the data with it."
              .formatted(wanted.column()));
    }
    if (categorical.contains(column) != (wanted.level() != null)) {
      throw ApiException.unprocessable(
          "The column \"%s\" is categorical only in the %s. Upload the data %s categorical=%s."
              .formatted(
                  column,
                  wanted.level() == null ? "dataset" : "model",
                  wanted.level() == null ? "without" : "with",
                  column));
    }
    return positions.getOrDefault(new Feature(column, wanted.level()), ZERO);
  }

  private Map<String, String> byPosition(List<String> wanted, List<String> present) {
    boolean padded = naming == ColumnNaming.SPARSE && present.size() < wanted.size();
    if (present.size() != wanted.size() && !padded) {
      throw ApiException.unprocessable(
          ("The model has %d columns and this dataset has %d, with no names to match them by."
                  + " Upload the same columns in the same order.")
              .formatted(wanted.size(), present.size()));
    }
    return IntStream.range(0, present.size())
        .boxed()
        .collect(Collectors.toMap(wanted::get, present::get));
  }

  private static Map<String, String> byName(List<String> wanted, List<String> present) {
    Set<String> exact = Set.copyOf(present);
    Set<String> taken = new HashSet<>(wanted);
    Map<String, List<String>> folded =
        present.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)));
    Map<String, String> matches = new HashMap<>();
    for (String name : wanted) {
      List<String> alike = folded.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
      if (exact.contains(name)) {
        matches.put(name, name);
      } else if (alike.size() == 1 && !taken.contains(alike.get(0))) {
        matches.put(name, alike.get(0));
        taken.add(alike.get(0));
      }
    }
    return matches;
  }

  @Override
  public String toString() {
    return "Layout[" + features.size() + " features]";
  }
}
