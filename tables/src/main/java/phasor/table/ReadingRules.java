package phasor.table;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.table.source.SideColumn;

/**
 * What it takes, besides the list of features, to read another file as this one was read. Its JSON
 * is stored with a dataset and with its models.
 *
 * @param columns all of the file's columns in order, to match a file that has no header
 * @param fills for each feature, the value of a gap; null if it is not known
 * @param gappy the columns that had gaps
 * @param na the option of that name
 * @param classes the option of that name
 * @param dropsGaps whether rows with a gap were dropped
 * @param side the names of the columns that stay at the master
 * @param eventValues the event column's value for a censored row and for an event, unless 0 and 1
 */
public record ReadingRules(
    List<String> columns,
    double @Nullable [] fills,
    List<String> gappy,
    List<String> na,
    List<String> classes,
    boolean dropsGaps,
    boolean decimalComma,
    Map<SideColumn, String> side,
    List<String> eventValues) {

  /** The rules of a table of which only its columns, and perhaps its means, are known. */
  public static ReadingRules plain(List<String> columns, double @Nullable [] fills) {
    return new ReadingRules(
        columns, fills, List.of(), List.of(), List.of(), false, false, Map.of(), List.of());
  }

  /** The same rules for a model that predicts no label, and so takes no offset. */
  public ReadingRules withoutSide() {
    return new ReadingRules(
        columns, fills, gappy, na, classes, dropsGaps, decimalComma, Map.of(), List.of());
  }

  @Override
  public String toString() {
    return "ReadingRules";
  }
}
