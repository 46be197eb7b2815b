package phasor.master.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.master.dataset.FeatureSchema;
import phasor.master.http.ApiException;
import phasor.table.Feature;
import phasor.table.LevelMatcher;
import phasor.table.ReadingRules;
import phasor.table.TableText;
import phasor.table.source.Cells;
import phasor.table.source.ColumnNaming;
import phasor.table.source.SideColumn;

/** Turns the rows of a request into a model's features and offsets, and scores them. */
final class RowCoder {
  private final Model model;
  private final ReadingRules rules;

  /** The columns of the features, and then those of the offsets. */
  private final List<Input> inputs;

  private final List<SideColumn> offsetRoles;

  /** For each column of features its first feature; and then the number of features. */
  private final int[] starts;

  private final @Nullable LevelMatcher[] levels;
  private final Set<String> filled = new LinkedHashSet<>();

  RowCoder(Model model) {
    this.model = model;
    this.rules = model.layout().rulesOrPlain();
    this.inputs = Input.of(model);
    this.offsetRoles = List.copyOf(model.offsetColumns().keySet());
    this.levels = new LevelMatcher[inputs.size() - offsetRoles.size()];
    this.starts = new int[levels.length + 1];
    for (int n = 0; n < levels.length; n++) {
      List<String> known = inputs.get(n).levels();
      levels[n] = known == null ? null : new LevelMatcher(inputs.get(n).name(), known);
      starts[n + 1] = starts[n] + (known == null ? 1 : known.size());
    }
  }

  /** A row of scores for each row. */
  SimpleMatrix score(List<List<Object>> rows, @Nullable List<String> names) {
    if (rows.isEmpty()) {
      throw ApiException.unprocessable("rows is empty. Give at least one row.");
    }
    int[] cells = names == null ? IntStream.range(0, inputs.size()).toArray() : locate(names);
    int width = names == null ? inputs.size() : names.size();
    int features = starts[levels.length];
    SimpleMatrix coded = new SimpleMatrix(rows.size(), features);
    double[] offsets = new double[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      List<Object> row = rows.get(i);
      if (row.size() == width) {
        for (int n = 0; n < levels.length; n++) {
          if (cells[n] != FeatureSchema.ZERO) {
            code(row.get(cells[n]), n, coded, i);
          }
        }
      } else if (names == null && row.size() == features + offsetRoles.size()) {
        // The row is one-hot coded already.
        for (int j = 0; j < features; j++) {
          coded.set(i, j, number(row.get(j), i, model.layout().features().get(j).name()));
        }
      } else {
        throw ApiException.unprocessable(
                "Row %d has %d values, and %d are needed. Give one for each of %s."
                    .formatted(
                        i + 1, row.size(), width, names == null ? "the model's inputs" : "columns"))
            .code("ragged-row")
            .row(i + 1);
      }
      for (int k = 0; k < offsetRoles.size(); k++) {
        offsets[i] += offset(row.get(cells[levels.length + k] + row.size() - width), k, i);
      }
    }
    return Model.shifted(model.parameters().scores(coded), offsets);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!filled.isEmpty()) {
      warnings.add("Gaps in " + TableText.list(filled) + " were filled with means from training.");
    }
    for (LevelMatcher known : levels) {
      if (known != null) {
        known.report(warnings::add);
      }
    }
    return warnings;
  }

  private void code(Object cell, int n, SimpleMatrix coded, int row) {
    String column = inputs.get(n).name();
    LevelMatcher known = levels[n];
    if (known == null && cell instanceof String text && (Cells.isMissing(text) || isGap(text))) {
      fill(n, coded, row);
    } else if (known == null) {
      double value = number(cell, row, column);
      if (rules.na().contains(Cells.format(value))) {
        fill(n, coded, row);
      } else {
        coded.set(row, starts[n], value);
      }
    } else {
      String text = level(cell, row, column);
      if (!known.knows(text) && isGap(text)) {
        fill(n, coded, row);
      } else {
        int level = known.find(text, 1);
        if (level != LevelMatcher.UNSEEN) {
          coded.set(row, starts[n] + level, 1);
        }
      }
    }
  }

  private boolean isGap(String text) {
    return text.isEmpty()
        || (rules.na().isEmpty() ? Cells.isMissing(text) : rules.na().contains(text));
  }

  private void fill(int n, SimpleMatrix coded, int row) {
    double[] fills = rules.fills();
    if (fills == null) {
      String fault = "the value is missing, and this model keeps no means. Give a value.";
      throw wrongCell(row, inputs.get(n).name(), fault).code("missing-value");
    }
    for (int j = starts[n]; j < starts[n + 1]; j++) {
      coded.set(row, j, fills[j]);
    }
    filled.add(inputs.get(n).name());
  }

  private double offset(Object cell, int k, int row) {
    String column = inputs.get(levels.length + k).name();
    double shift = offsetRoles.get(k).shift(number(cell, row, column));
    if (!Double.isFinite(shift)) {
      throw wrongCell(row, column, "an exposure must be above 0. Give a positive number.");
    }
    return shift;
  }

  /** Each input's place among the named cells. Only a sparse model may lack a feature. */
  private int[] locate(List<String> names) {
    if (new HashSet<>(names).size() < names.size()) {
      throw ApiException.unprocessable("columns holds a name twice. Name each column once.")
          .code("duplicate-column");
    }
    int[] cells = lenient(names).locate(lenient(inputs.stream().map(Input::name).toList()));
    int first = model.layout().naming() == ColumnNaming.SPARSE ? levels.length : 0;
    List<String> lacking =
        IntStream.range(first, cells.length)
            .filter(n -> cells[n] == FeatureSchema.ZERO)
            .mapToObj(n -> inputs.get(n).name())
            .toList();
    if (!lacking.isEmpty()) {
      throw ApiException.unprocessable(
              "The model needs the column%s %s, which columns lacks. Add each to it and to the rows."
                  .formatted(lacking.size() == 1 ? "" : "s", TableText.list(lacking)))
          .code("missing-column")
          .columns(lacking);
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
    throw wrongCell(row, column, "not a number. Give a JSON number, without quotes.")
        .code("not-a-number");
  }

  private static String level(Object cell, int row, String column) {
    if (cell instanceof Number) {
      return new BigDecimal(cell.toString()).stripTrailingZeros().toPlainString();
    }
    if (cell instanceof String || cell instanceof Boolean) {
      return Cells.trim(cell.toString());
    }
    throw wrongCell(row, column, "not text. Give one of the column's levels.");
  }

  private static ApiException wrongCell(int row, String column, String fault) {
    return ApiException.unprocessable(
            "Row %d, column %s: %s".formatted(row + 1, ApiException.quote(column), fault))
        .code("bad-cell")
        .row(row + 1)
        .columns(List.of(column));
  }
}
