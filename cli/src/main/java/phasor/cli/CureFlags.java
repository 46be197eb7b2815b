package phasor.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Spells a problem's cures as flags that can be pasted into a shell. */
final class CureFlags {
  private static final Pattern PLAIN = Pattern.compile("[\\w.,:/@%+=-]+");

  private CureFlags() {}

  /** A line for each cure, to follow the refusal. */
  static String of(List<Map<String, String>> cures) {
    return cures.stream()
        .map(cure -> cure.entrySet().stream().map(CureFlags::flag).collect(joining(" ")))
        .map(flags -> "\nTry: " + flags)
        .collect(joining());
  }

  private static String flag(Map.Entry<String, String> option) {
    if (option.getKey().equals("auto")) {
      return "--auto";
    }
    String value = option.getValue();
    String word = PLAIN.matcher(value).matches() ? value : "'" + value.replace("'", "'\\''") + "'";
    return "--" + option.getKey() + "=" + word;
  }
}
