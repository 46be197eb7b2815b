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

  /** A time as a multiple of both baselines. The target is held against the quicker one. */
  void job(String measure, double seconds, Baselines.Times plain, double target, String note) {
    String result = times(seconds / plain.java());
    String from = against(seconds, plain.java());
    if (plain.numPy().isPresent()) {
      result += ", " + times(seconds / plain.numPy().getAsDouble()) + " NumPy";
      from += ", NumPy " + duration(plain.numPy().getAsDouble());
    }
    String verdict = seconds / plain.quicker() <= target ? "met" : "MISSED";
    row(measure, result, "≤ %s, %s".formatted(times(target), verdict), from + note);
  }

  void megabytes(String measure, long bytes, int target, String from) {
    String verdict = bytes <= target * 1e6 ? "met" : "MISSED";
    row(measure, "%.0f MB".formatted(bytes / 1e6), "≤ %d MB, %s".formatted(target, verdict), from);
  }

  void ratio(String measure, double ratio, String from) {
    row(measure, times(ratio), "", from);
  }

  void row(String measure, String result, String target, String from) {
    out.printf("| %-58s | %-20s | %-16s | %s |%n", measure, result, target, from);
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
