package phasor.learn;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The pieces that warnings are worded with. */
final class Phrases {
  private static final int MOST_NAMES = 5;

  private Phrases() {}

  static Optional<String> when(boolean due, String format, Object... details) {
    return due ? Optional.of(String.format(Locale.ROOT, format, details)) : Optional.empty();
  }

  static String quoted(String name) {
    return '"' + name + '"';
  }

  /** The first few items, and how many more there are. */
  static String some(List<String> items) {
    String first = items.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
    return items.size() > MOST_NAMES
        ? first + " and " + (items.size() - MOST_NAMES) + " more"
        : first;
  }
}
