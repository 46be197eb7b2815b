package phasor.master.dataset;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.table.source.SideColumn;

/** Guesses the type of training job that suits a label, for every client alike. */
final class TypeSuggestion {
  private static final int MOST_NUMBERED_CLASSES = 20;
  private static final int ROWS_FOR_EACH_CLASS = 10;

  private TypeSuggestion() {}

  static @Nullable String of(Dataset dataset) {
    if (dataset.label() == null) {
      return null;
    }
    if (dataset.sideColumns().containsKey(SideColumn.EVENT)) {
      return "cox-regression";
    }
    List<String> classes = dataset.classes();
    boolean counts = classes == null || areNumbers(classes);
    return counts && dataset.sideColumns().containsKey(SideColumn.EXPOSURE)
        ? "poisson-regression"
        : of(classes, dataset.rows());
  }

  /** Words are classes, and so are a few whole numbers that each recur. The rest is a quantity. */
  static String of(@Nullable List<String> classes, long rows) {
    if (classes == null) {
      return "linear-regression";
    }
    boolean words = !areNumbers(classes);
    boolean recurring =
        classes.size() <= MOST_NUMBERED_CLASSES && rows >= ROWS_FOR_EACH_CLASS * classes.size();
    return words || recurring || classes.size() <= 2 ? "logistic-regression" : "linear-regression";
  }

  private static boolean areNumbers(List<String> classes) {
    return classes.stream().allMatch(value -> value.matches("[-+]?\\d+"));
  }
}
