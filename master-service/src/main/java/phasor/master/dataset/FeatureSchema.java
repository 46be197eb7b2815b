package phasor.master.dataset;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.table.Feature;
import phasor.table.ReadingRules;
import phasor.table.TableText;
import phasor.table.source.ColumnNaming;

/**
 * What a dataset's features are. A model keeps its own, to find the same ones in other data.
 *
 * @param rules how the file was read; null if there was no file, or release 0.1.0 read it
 */
public record FeatureSchema(
    List<Feature> features, ColumnNaming naming, @Nullable ReadingRules rules) {
  /** From {@link #locate}: the feature is 0 in every row of this dataset. */
  public static final int ZERO = -1;

  public FeatureSchema(List<Feature> features, ColumnNaming naming) {
    this(features, naming, null);
  }

  /** The rules, or else as much as the features tell of them. */
  public ReadingRules rulesOrPlain() {
    return rules == null ? ReadingRules.plain(columns(), null) : rules;
  }

  /** This schema, with what can be made out of its rules if it has none. */
  public FeatureSchema withRules(@Nullable String label, double @Nullable [] means) {
    if (rules != null) {
      return this;
    }
    List<String> columns = columns();
    if (naming == ColumnNaming.POSITION) {
      // The names x1, x2… tell each column's place in the file.
      int width =
          Stream.concat(columns.stream(), Stream.ofNullable(label))
              .filter(name -> name.matches("x\\d{1,6}"))
              .mapToInt(name -> Integer.parseInt(name.substring(1)))
              .max()
              .orElse(0);
      columns = IntStream.rangeClosed(1, width).mapToObj(number -> "x" + number).toList();
    }
    return new FeatureSchema(features, naming, ReadingRules.plain(columns, means));
  }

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
    Map<String, String> matches = matchColumns(model);
    List<String> lacking =
        model.columns().stream().filter(name -> !matches.containsKey(name)).toList();
    if (!lacking.isEmpty() && naming != ColumnNaming.SPARSE) {
      throw ApiException.unprocessable(
              "The model needs the column%s %s, which this dataset lacks. Upload the data with every column, and with like=ID, of the model or its dataset."
                  .formatted(lacking.size() == 1 ? "" : "s", TableText.list(lacking)))
          .code("missing-column")
          .columns(lacking);
    }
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

  /** For each of a model's columns that this dataset has, its name here. */
  public Map<String, String> matchColumns(FeatureSchema model) {
    boolean byPosition = naming != model.naming || naming == ColumnNaming.POSITION;
    return byPosition ? byPosition(model.columns(), columns()) : byName(model.columns(), columns());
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
    if (column == null) {
      return ZERO;
    }
    if (categorical.contains(column) != (wanted.level() != null)) {
      throw ApiException.unprocessable(
              "The column \"%s\" is categorical only in the %s. Upload the data %s categorical=%s."
                  .formatted(
                      column,
                      wanted.level() == null ? "dataset" : "model",
                      wanted.level() == null ? "without" : "with",
                      column))
          .columns(List.of(column));
    }
    return positions.getOrDefault(new Feature(column, wanted.level()), ZERO);
  }

  private Map<String, String> byPosition(List<String> wanted, List<String> present) {
    boolean padded = naming == ColumnNaming.SPARSE && present.size() < wanted.size();
    if (present.size() != wanted.size() && !padded) {
      throw ApiException.unprocessable(
              ("The model has %d columns and this dataset has %d, with no names to match them by."
                      + " Upload the same columns in the same order.")
                  .formatted(wanted.size(), present.size()))
          .code("missing-column");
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
