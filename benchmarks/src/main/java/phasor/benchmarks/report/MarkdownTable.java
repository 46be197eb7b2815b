package phasor.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown table whose columns also line up in a terminal. */
public final class MarkdownTable {
  private final List<List<String>> rows = new ArrayList<>();

  public MarkdownTable(String first, List<String> headings) {
    add(first, headings);
  }

  public MarkdownTable add(String first, List<String> cells) {
    List<String> row = new ArrayList<>(List.of(first));
    row.addAll(cells);
    if (!rows.isEmpty() && row.size() != rows.get(0).size()) {
      throw new IllegalArgumentException("A row needs one cell for each heading.");
    }
    rows.add(row);
    return this;
  }

  public String markdown() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(j -> rows.stream().mapToInt(row -> row.get(j).length()).reduce(3, Math::max))
            .toArray();
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(
        1,
        IntStream.range(0, widths.length)
            .mapToObj(j -> "-".repeat(widths[j] - 1) + (j == 0 ? "-" : ":"))
            .toList());
    return lines.stream().map(cells -> line(cells, widths)).collect(Collectors.joining());
  }

  private static String line(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(j -> ((j == 0 ? "%-" : "%") + widths[j] + "s").formatted(cells.get(j)))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
