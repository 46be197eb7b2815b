package phasor.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where all output goes: results to standard output, and everything else to standard error. Every
 * line is made {@linkplain Text#inert inert} here, so no caller can forget to.
 */
final class Terminal {
  private static final int WIDTH = 96;
  private static final String BOLD = "1";
  private static final String DIM = "2";
  private static final String RED = "1;31";
  private static final String YELLOW = "33";

  /** The master names a cure by its query parameter, and each of those is a flag here. */
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?<=[\\s(])(label|classes|ignore|missing|na|auto|weights|offset|exposure|event|categorical|storage|profile|format|delimiter|decimal|encoding|header|sheet|skip)=(?=\\S)");

  private final PrintStream out;
  private final PrintStream err;
  private final boolean outIsScreen;
  private final boolean errIsScreen;

  Terminal(PrintStream out, PrintStream err, boolean outIsScreen, boolean errIsScreen) {
    this.out = out;
    this.err = err;
    this.outIsScreen = outIsScreen;
    this.errIsScreen = errIsScreen;
  }

  static Terminal system() {
    String screens = System.getProperty("phasor.terminals", "");
    return new Terminal(System.out, System.err, screens.contains("out"), screens.contains("err"));
  }

  /** For what a person must read even while standard output goes to a program. */
  Terminal onStandardError() {
    return new Terminal(err, err, errIsScreen, errIsScreen);
  }

  private static boolean obeysEscapes() {
    return !System.getenv().getOrDefault("TERM", "dumb").equals("dumb");
  }

  private static String styled(String text, String style, boolean screen) {
    boolean wanted = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    String inert = Text.inert(text);
    return screen && wanted && obeysEscapes() ? "\033[" + style + "m" + inert + "\033[0m" : inert;
  }

  void heading(String text) {
    out.println();
    out.println(styled(text, BOLD, outIsScreen));
  }

  void line(String text) {
    out.println(Text.inert(text));
  }

  /** Prose under a heading, wrapped. */
  void paragraph(String text) {
    StringBuilder line = new StringBuilder(" ");
    for (String word : text.split(" ")) {
      if (line.length() > 1 && line.length() + 1 + word.length() > WIDTH) {
        line(line.toString());
        line.setLength(1);
      }
      line.append(' ').append(word);
    }
    line(line.toString());
  }

  void table(TextTable table) {
    List<String> lines = table.lines();
    for (int i = 0; i < lines.size(); i++) {
      out.println(i == 0 && table.headed() ? styled(lines.get(0), DIM, outIsScreen) : lines.get(i));
    }
  }

  /** JSON escapes fewer characters than terminals obey. Escaping the rest keeps its meaning. */
  void json(String json) {
    json.lines().forEach(this::line);
  }

  /** Standard output, for a file's content. */
  PrintStream raw() {
    return out;
  }

  boolean outIsScreen() {
    return outIsScreen;
  }

  void note(String text) {
    err.println(styled(text, DIM, errIsScreen));
  }

  void warn(String text) {
    err.println(styled("warning: ", YELLOW, errIsScreen) + Text.inert(withFlags(text)));
  }

  /** Lines after the first are indented, so that no quoted text can pass for a message. */
  void error(String text) {
    String prefix = styled("phasor: ", RED, errIsScreen);
    for (String line : withFlags(text).split("\n")) {
      err.println(prefix + Text.inert(line));
      prefix = "  ";
    }
  }

  private static String withFlags(String message) {
    return PARAMETER.matcher(message).replaceAll("--$1=");
  }

  Progress progress(String title) {
    if (errIsScreen && obeysEscapes()) {
      return Progress.bar(Text.inert(title), err);
    }
    note(title + "…");
    return Progress.none();
  }
}
