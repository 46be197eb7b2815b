package phasor.table.source;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a refusal tells a program, so that none has to read its English.
 *
 * @param code names the cause and never changes; docs/api.md lists the codes
 * @param row the first row at fault, numbered as a person who looks at the file would
 * @param columns the columns at fault
 * @param cures sets of options that would get past it; each value replaces the one that was given
 */
public record ProblemFields(
    String code, @Nullable Long row, List<String> columns, List<Map<String, String>> cures)
    implements Serializable {
  public static ProblemFields of(String code) {
    return new ProblemFields(code, null, List.of(), List.of());
  }

  public ProblemFields withCode(String other) {
    return new ProblemFields(other, row, columns, cures);
  }

  public ProblemFields withRow(long number) {
    return new ProblemFields(code, number, columns, cures);
  }

  public ProblemFields withColumns(List<String> names) {
    return new ProblemFields(code, row, List.copyOf(names), cures);
  }

  public ProblemFields withCure(Map<String, String> options) {
    return new ProblemFields(
        code, row, columns, Stream.concat(cures.stream(), Stream.of(options)).toList());
  }

  @Override
  public String toString() {
    return code;
  }
}
