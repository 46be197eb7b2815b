package phasor.master.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.master.dataset.FeatureSchema;
import phasor.master.http.ApiException;
import phasor.table.Feature;
import phasor.table.source.ColumnNaming;

/** Turns the rows of a request into a model's features. Its messages name places, never values. */
final class RowCoder {
  private final FeatureSchema layout;
  private final List<Input> inputs;
  private final Map<Feature, Integer> positions = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  RowCoder(FeatureSchema layout) {
    this.layout = layout;
    inputs = Input.of(layout);
    List<Feature> features = layout.features();
    IntStream.range(0, features.size()).forEach(j -> positions.put(features.get(j).key(), j));
  }

  SimpleMatrix code(List<List<Object>> rows, @Nullable List<String> names) {
    if (rows.isEmpty()) {
      throw ApiException.unprocessable("rows is empty. Give at least one row.");
    }
    int[] cells = names == null ? IntStream.range(0, inputs.size()).toArray() : locate(names);
    int width = names == null ? inputs.size() : names.size();
    SimpleMatrix coded = new SimpleMatrix(rows.size(), positions.size());
    for (int i = 0; i < rows.size(); i++) {
      List<Object> row = rows.get(i);
      if (row.size() == width) {
        for (int n = 0; n < cells.length; n++) {
          if (cells[n] != FeatureSchema.ZERO) {
            code(row.get(cells[n]), inputs.get(n), coded, i);
          }
        }
      } else if (names == null && row.size() == positions.size()) {
        // The row is one-hot coded already.
        for (int j = 0; j < row.size(); j++) {
          coded.set(i, j, number(row.get(j), i, layout.features().get(j).name()));
        }
      } else {
        throw ApiException.unprocessable(
            "Row %d has %d values, and %d are needed. Give one for each of %s."
                .formatted(
                    i + 1, row.size(), width, names == null ? "the model's inputs" : "columns"));
      }
    }
    return coded;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void code(Object cell, Input input, SimpleMatrix coded, int row) {
    boolean categorical = input.levels() != null;
    Feature feature = new Feature(input.name(), categorical ? level(cell, row, input) : null);
    Integer position = positions.get(feature.key());
    if (position == null) {
      warnings.add(Model.unseenLevel(input.name()));
    } else {
      coded.set(row, position, categorical ? 1 : number(cell, row, input.name()));
    }
  }

  /** Each input's place among the named cells. Only a sparse model may lack one. */
  private int[] locate(List<String> names) {
    if (new HashSet<>(names).size() < names.size()) {
      throw ApiException.unprocessable("columns holds a name twice. Name each column once.");
    }
    int[] cells = lenient(names).locate(lenient(layout.columns()));
    for (int n = 0; n < cells.length; n++) {
      if (cells[n] == FeatureSchema.ZERO && layout.naming() != ColumnNaming.SPARSE) {
        throw ApiException.unprocessable(
            "The model needs the column %s, which columns lacks. Add it."
                .formatted(ApiException.quote(inputs.get(n).name())));
      }
    }
    return cells;
  }

  /** A layout in which a missing column is no error. */
  private static FeatureSchema lenient(List<String> names) {
    return new FeatureSchema(
        names.stream().map(name -> new Feature(name, null)).toList(), ColumnNaming.SPARSE);
  }

  private static double number(Object cell, int row, String column) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    if (cell instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    throw wrongCell(row, column, "not a number. Give a JSON number, without quotes.");
  }

  private static String level(Object cell, int row, Input input) {
    if (cell instanceof Number) {
      return new BigDecimal(cell.toString()).stripTrailingZeros().toPlainString();
    }
    if (cell instanceof String || cell instanceof Boolean) {
      return cell.toString();
    }
    throw wrongCell(row, input.name(), "not text. Give one of the column's levels.");
  }

  private static ApiException wrongCell(int row, String column, String fault) {
    return ApiException.unprocessable(
        "Row %d, column %s: %s".formatted(row + 1, ApiException.quote(column), fault));
  }
}
