package phasor.cli;

import java.util.Iterator;
import java.util.List;
import phasor.client.Dataset;
import phasor.learn.Family;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A kind of model that the command line trains. */
record Regression(Family family) {
  static final Regression LOGISTIC = new Regression(Family.LOGISTIC);
  static final Regression LINEAR = new Regression(Family.LINEAR);

  private static final List<Regression> ALL =
      Family.offered().stream().map(Regression::new).toList();

  /** The values of {@code --type}. */
  static final class Names implements Iterable<String>, ITypeConverter<Regression> {
    @Override
    public Iterator<String> iterator() {
      return ALL.stream().map(Regression::toString).iterator();
    }

    @Override
    public Regression convert(String name) {
      return ALL.stream()
          .filter(kind -> name.equalsIgnoreCase(kind.toString()) || name.equals(kind.jobType()))
          .findFirst()
          .orElseThrow(() -> new TypeConversionException("expected one of " + ALL));
    }
  }

  /** The kind that the master suggests for a dataset with a label. */
  static Regression suggestedFor(Dataset dataset) {
    return ALL.stream()
        .filter(kind -> kind.jobType().equals(dataset.suggestedType()))
        .findFirst()
        .orElseThrow(() -> CommandException.usage("Name the kind of model with --type."));
  }

  static boolean areNumbers(List<String> classes) {
    return classes.stream().allMatch(value -> value.matches("[-+]?\\d+"));
  }

  String jobType() {
    return family.jobType();
  }

  String title() {
    return Character.toUpperCase(toString().charAt(0)) + toString().substring(1) + " regression";
  }

  @Override
  public String toString() {
    return family.definition().name();
  }
}
