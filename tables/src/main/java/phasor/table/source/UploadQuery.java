package phasor.table.source;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An upload's query parameters. An option with no value counts as not given. */
public final class UploadQuery {
  private final Map<String, String[]> values;
  private final Set<String> known = new LinkedHashSet<>();

  public UploadQuery(Map<String, String[]> values) {
    this.values = values;
  }

  /** The value of an option that takes one. */
  public @Nullable String text(String name) {
    List<String> given = all(name);
    if (given.size() > 1) {
      throw TableException.malformed(
              "The option " + name + " is given more than once. Give it once.")
          .code("malformed-request");
    }
    if (!given.isEmpty() && given.get(0).indexOf(0) >= 0) {
      throw TableException.malformed("The option " + name + " holds a NUL. Remove it.")
          .code("malformed-request");
    }
    return given.isEmpty() ? null : given.get(0);
  }

  /** What the value of an option stands for, in any letter case. */
  public <T> @Nullable T choice(String name, Map<String, T> choices) {
    String given = text(name);
    T choice = given == null ? null : choices.get(given.toLowerCase(Locale.ROOT));
    if (given != null && choice == null) {
      List<String> words =
          new TreeSet<>(choices.keySet()).stream().filter(word -> word.length() > 1).toList();
      throw TableException.malformed(
              "%s cannot be %s. Use one of: %s."
                  .formatted(name, TableException.quote(given), String.join(", ", words)))
          .code("malformed-request");
    }
    return choice;
  }

  /** A list, given with commas or, so that an item can hold a comma, by repeating the option. */
  List<String> list(String name) {
    List<String> given = all(name);
    List<String> items = given.size() == 1 ? Arrays.asList(given.get(0).split(",", -1)) : given;
    return items.stream().map(Cells::trim).filter(item -> !item.isEmpty()).distinct().toList();
  }

  /** Refuses the query if it has an option that nothing has asked for. */
  public void refuseOthers() {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw TableException.malformed(
                "There is no option %s. The options are: %s."
                    .formatted(TableException.quote(name), String.join(", ", known)))
            .code("malformed-request");
      }
    }
  }

  private List<String> all(String name) {
    known.add(name);
    return Arrays.stream(values.getOrDefault(name, new String[0]))
        .filter(value -> !value.isEmpty())
        .toList();
  }
}
