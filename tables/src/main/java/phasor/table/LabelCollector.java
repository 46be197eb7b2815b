package phasor.table;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;
import phasor.table.spool.SpooledMatrix;

/** Collects the label column. Whether it holds numbers or words is known only at its end. */
final class LabelCollector {
  private static final int MAX_NUMERIC_CLASSES = 100;

  private final UploadedFile source;
  private final int column;
  private final String name;
  private final List<String> wanted;
  private final Set<String> wantedKeys;
  private final CategoryLevels levels;
  private final CellReader cells;
  private @Nullable Boolean quotedIsClass = false;

  /** The classes of the file that this one is read like. */
  private @Nullable LevelMatcher trained;

  private List<String> trainedClasses = List.of();

  /** For each row its number, or NaN for a word, and its code among the levels. */
  private final SpooledMatrix draft;

  private final FileRows.Builder fileRows = new FileRows.Builder();
  private boolean hasNumber;
  private boolean isQuantity;
  private @Nullable Row firstWord;
  private double number;
  private String text = "";

  private LabelCollector(
      UploadedFile source, CellReader cells, int column, String name, List<String> classes) {
    this.source = source;
    this.cells = cells;
    this.column = column;
    this.name = name;
    this.wanted = classes.stream().map(LabelCollector::canonical).distinct().toList();
    this.wantedKeys = wanted.stream().map(CategoryLevels::key).collect(Collectors.toSet());
    this.levels = new CategoryLevels(name);
    this.draft = new SpooledMatrix(source.scratch(), 2);
  }

  /**
   * The collector for a table's label, or null if it has none.
   *
   * @param quotedIsClass whether a quoted "NA" is a class; null to stop at one, for a survey to
   *     tell
   */
  static @Nullable LabelCollector of(
      UploadedFile source, CellReader cells, ColumnRoles roles, @Nullable Boolean quotedIsClass) {
    Integer column = roles.label();
    if (column == null) {
      return null;
    }
    LabelCollector labels =
        new LabelCollector(
            source, cells, column, roles.names().get(column), source.options().classes());
    labels.quotedIsClass = quotedIsClass;
    return labels;
  }

  /**
   * The same, with the classes spelled as in a template.
   *
   * @param picks whether to keep only the classes that the template kept
   */
  static @Nullable LabelCollector like(
      UploadedFile source, CellReader cells, ColumnRoles roles, Template template, boolean picks) {
    Integer column = roles.label();
    if (column == null) {
      return null;
    }
    List<String> given = source.options().classes();
    String name = Objects.requireNonNullElse(template.label(), roles.names().get(column));
    LabelCollector labels =
        new LabelCollector(
            source,
            cells,
            column,
            name,
            given.isEmpty() && picks ? template.rules().classes() : given);
    labels.trainedClasses = Objects.requireNonNullElse(template.classes(), List.of());
    labels.trained = new LevelMatcher(name, labels.trainedClasses);
    return labels;
  }

  String name() {
    return name;
  }

  /** Looks at a row's label, and says whether it has one. Listing NA in classes makes it one. */
  boolean read(Row row) {
    number = source.decimals().read(row, column, name);
    text = Double.isNaN(number) ? Cells.compose(row.text(column)) : Cells.format(number);
    if (Double.isInfinite(number) || (Double.isNaN(number) && Cells.isInfinity(text))) {
      throw row.fault(name, "the label is infinite. Fix the cell, or remove the row.");
    }
    boolean known = trained != null && trained.knows(text);
    if (!known && !wantedKeys.contains(text) && cells.isGap(row, column)) {
      boolean quoted = cells.isQuotedGap(row, column);
      if (quoted && quotedIsClass == null) {
        throw row.fault(name, "the label may be a class or missing.").code("missing-value");
      }
      return quoted && Boolean.TRUE.equals(quotedIsClass);
    }
    if (trained != null && !trainedClasses.isEmpty() && !Double.isFinite(number)) {
      int position = trained.find(text, 1);
      text = position == LevelMatcher.UNSEEN ? text : trainedClasses.get(position);
    }
    return true;
  }

  /** Whether the option classes keeps the row last read. */
  boolean isWanted() {
    return wanted.isEmpty() || wantedKeys.contains(CategoryLevels.key(text));
  }

  /** Keeps the label last read. */
  void keep(Row row) {
    if (Double.isNaN(number)) {
      firstWord = firstWord == null ? row : firstWord;
    } else {
      hasNumber = true;
      isQuantity |= wanted.isEmpty() && !Cells.isWhole(number);
    }
    int code = isQuantity ? 0 : levels.code(text, row);
    isQuantity |= wanted.isEmpty() && hasNumber && levels.size() > MAX_NUMERIC_CLASSES;
    if (isQuantity && firstWord != null) {
      throw firstWord.fault(name, "not a number, though other labels are. Fix the cell.");
    }
    int limit = source.limits().maxCategories();
    if (firstWord != null && levels.size() > limit) {
      throw UploadLimits.exceeded("The label has more different words", limit, "max-categories");
    }
    draft.add(number + 0.0, code);
    fileRows.add(row.number());
  }

  /** Refuses a class that was asked for and never occurs, which is most likely a slip. */
  void checkWanted() {
    if (source.options().classes().isEmpty()) {
      return;
    }
    Set<String> found =
        levels.values().stream().map(CategoryLevels::key).collect(Collectors.toSet());
    for (String value : wanted) {
      if (!found.contains(CategoryLevels.key(value))) {
        throw TableException.unprocessable(
            "No usable row has the label %s. Check its spelling in classes."
                .formatted(TableException.quote(value)));
      }
    }
  }

  ParsedDataset.Label finish() {
    boolean numeric = firstWord == null;
    List<String> classes = wanted.isEmpty() ? levels.sorted() : wanted;
    int[] positions = levels.positionsIn(classes);
    SpooledMatrix values = new SpooledMatrix(source.scratch(), 1);
    draft.finish().forEachRow(row -> values.add(numeric ? row[0] : positions[(int) row[1]]));
    levels.warnOfLookalikes(source);
    if (trained != null) {
      trained.reportRespelled(source::warn);
    }
    if (firstWord != null && hasNumber) {
      source.warn(
          "The label has both numbers and words, the first in row %s. Each is a class."
              .formatted(firstWord.number()));
    }
    return new ParsedDataset.Label(
        name, isQuantity ? null : classes, numeric, values.finish(), fileRows.build());
  }

  private static String canonical(String value) {
    double number = Cells.parse(value, '.');
    return Double.isFinite(number) ? Cells.format(number) : Cells.compose(value);
  }
}
