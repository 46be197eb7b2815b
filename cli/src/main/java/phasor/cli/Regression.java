package phasor.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import phasor.client.Dataset;

/** The kinds of model that the command line trains. */
enum Regression {
  LOGISTIC,
  LINEAR,
  POISSON;

  /** The kind that the master suggests for a dataset with a label. */
  static Regression suggestedFor(Dataset dataset) {
    return Arrays.stream(values())
        .filter(kind -> kind.jobType().equals(dataset.suggestedType()))
        .findFirst()
        .orElseThrow(() -> CommandException.usage("Name the kind of model with --type."));
  }

  static boolean areNumbers(List<String> classes) {
    return classes.stream().allMatch(value -> value.matches("[-+]?\\d+"));
  }

  String jobType() {
    return this + "-regression";
  }

  String title() {
    return name().charAt(0) + toString().substring(1) + " regression";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
