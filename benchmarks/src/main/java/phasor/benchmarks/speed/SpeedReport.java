package phasor.benchmarks.speed;

import java.io.PrintWriter;

/** The table, printed a row at a time as Markdown. */
record SpeedReport(PrintWriter out) {
  void begin(String heading) {
    out.printf("%s%n%n", heading);
    row("measure", "result", "target", "from");
    row("---", "---", "---", "---");
  }

  void atMost(String measure, double ratio, double target, String from) {
    String verdict = ratio <= target ? "met" : "MISSED";
    row(measure, times(ratio), "≤ %s, %s".formatted(times(target), verdict), from);
  }

  void atLeast(String measure, double ratio, double target, String from) {
    String verdict = ratio >= target ? "met" : "MISSED";
    row(measure, times(ratio), "≥ %s, %s".formatted(times(target), verdict), from);
  }

  void ratio(String measure, double ratio, String from) {
    row(measure, times(ratio), "", from);
  }

  void row(String measure, String result, String target, String from) {
    out.printf("| %-58s | %-9s | %-15s | %s |%n", measure, result, target, from);
    out.flush();
  }

  static String times(double ratio) {
    return (ratio < 2 ? "%.2f" : "%.1f").formatted(ratio).replaceFirst("\\.?0+$", "") + "×";
  }

  static String against(double seconds, double baseline) {
    return duration(seconds) + " against " + duration(baseline);
  }

  static String duration(double seconds) {
    return seconds >= 1 ? "%.2f s".formatted(seconds) : "%.3g ms".formatted(seconds * 1e3);
  }
}
