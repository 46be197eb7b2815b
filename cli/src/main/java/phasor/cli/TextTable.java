package phasor.cli;

import java.util.ArrayList;
import java.util.List;

/** Cells in aligned columns. */
final class TextTable {
  private static final int WIDEST_CELL = 72;

  private final String alignment;
  private final boolean headed;
  private final List<List<String>> rows = new ArrayList<>();

  /**
   * @param alignment a letter for each column: {@code l} for left and {@code r} for right
   * @param header may be empty
   */
  TextTable(String alignment, String... header) {
    this.alignment = alignment;
    this.headed = header.length > 0;
    if (headed) {
      row((Object[]) header);
    }
  }

  TextTable row(Object... cells) {
    List<String> row = new ArrayList<>();
    for (Object cell : cells) {
      row.add(Text.shortened(Text.inert(cell.toString()), WIDEST_CELL));
    }
    rows.add(row);
    return this;
  }

  boolean headed() {
    return headed;
  }

  List<String> lines() {
    int[] widths = new int[alignment.length()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Text.width(row.get(i)));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(widths[i] - Text.width(row.get(i)));
        line.append(i == 0 ? "  " : "   ");
        line.append(alignment.charAt(i) == 'r' ? padding + row.get(i) : row.get(i) + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
