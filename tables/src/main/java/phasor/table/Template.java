package phasor.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.ColumnNaming;
import phasor.table.source.SideColumn;

/**
 * A dataset or model that a new file is read like: it gives the columns, levels and fill values.
 *
 * @param classes the label's values, if it has classes
 * @param scoring whether the file is to be scored, so that no row may be dropped unasked
 */
public record Template(
    List<Feature> features,
    ColumnNaming naming,
    @Nullable String label,
    @Nullable List<String> classes,
    ReadingRules rules,
    boolean scoring) {

  /** The columns that the features come from, in order. */
  List<String> columns() {
    return features.stream().map(Feature::column).distinct().toList();
  }

  /** The columns without which a row has no score. */
  List<String> inputs() {
    Stream<String> offsets =
        Arrays.stream(SideColumn.values())
            .filter(SideColumn::shiftsScore)
            .flatMap(role -> Stream.ofNullable(rules.side().get(role)));
    return Stream.concat(columns().stream(), offsets).toList();
  }

  @Override
  public String toString() {
    return "Template";
  }
}
