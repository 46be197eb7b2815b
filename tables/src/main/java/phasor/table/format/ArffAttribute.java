package phasor.table.format;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;

/**
 * A column that an ARFF file declares.
 *
 * @param levels a nominal column's values, in the file's order
 * @param dates the pattern of a date column, if it is not ISO's
 */
record ArffAttribute(String name, Kind kind, Set<String> levels, @Nullable String dates) {
  /** A level takes more memory than its text: about that of so many characters. */
  private static final int LEVEL_COST = 32;

  enum Kind {
    NUMERIC,
    NOMINAL,
    STRING,
    DATE,
    RELATIONAL
  }

  /** Reads what follows the keyword on an attribute's line. */
  static ArffAttribute read(ArffTokenizer line, UploadLimits limits) {
    String name = line.word();
    if (line.take('{')) {
      return new ArffAttribute(name, Kind.NOMINAL, levels(line, limits), null);
    }
    Kind kind =
        // KEEL adds a range, as in real[0.5, 9.0].
        switch (line.word().toLowerCase(Locale.ROOT).replaceFirst("\\[.*", "")) {
          case "numeric", "real", "integer" -> Kind.NUMERIC;
          case "string" -> Kind.STRING;
          case "date" -> Kind.DATE;
          case "relational" -> Kind.RELATIONAL;
          default ->
              throw line.fault(
                  "an attribute needs a name, in quotes if it has spaces, and then numeric, string,"
                      + " date or its values in braces.");
        };
    String dates = kind == Kind.DATE && !line.atEnd() ? line.phrase() : null;
    return new ArffAttribute(name, kind, Set.of(), dates);
  }

  /** What this counts for against the limit on a record. */
  long length() {
    return name.length()
        + (dates == null ? 0 : dates.length())
        + levels.stream().mapToLong(level -> level.length() + LEVEL_COST).sum();
  }

  /** Sets a cell to a value that the file spells out. */
  void set(Row row, int column, String value, boolean quoted) {
    if ((value.equals("?") && !quoted) || (value.isEmpty() && !levels.contains(value))) {
      row.set(column, kind == Kind.RELATIONAL ? Row.NESTED : "");
      return;
    }
    switch (kind) {
      case NUMERIC -> {
        double number = Cells.parse(value, '.');
        if (!Double.isNaN(number)) {
          row.set(column, number);
        } else if (Cells.isMissingNumber(value)) {
          row.set(column, "");
        } else {
          throw row.fault(
              name, "not a number, though the column is declared numeric. Fix the cell.");
        }
      }
      case NOMINAL -> {
        if (!levels.contains(Cells.trim(value))) {
          throw row.fault(
              name,
              "not one of the values that its @attribute line lists. Fix the cell, or list the"
                  + " value.");
        }
        // A listed value is a level, even if it is spelled NA.
        row.setQuoted(column, value);
      }
      case STRING -> row.setQuoted(column, value);
      case DATE -> row.set(column, isoDate(value));
      case RELATIONAL -> row.set(column, Row.NESTED);
    }
  }

  /** Sets a cell that a sparse row leaves out, which stands for 0 or the first level. */
  void setOmitted(Row row, int column) {
    switch (kind) {
      case NUMERIC -> row.set(column, 0);
      case NOMINAL -> set(row, column, levels.iterator().next(), true);
      default -> set(row, column, "", false);
    }
  }

  /** In ISO's form, a date such as 20240501 is not taken for a number. */
  private String isoDate(String value) {
    if (dates == null) {
      return value;
    }
    try {
      // ARFF defines its patterns as those of this class.
      SimpleDateFormat format = new SimpleDateFormat(dates, Locale.ENGLISH);
      format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
      Date date = format.parse(value, new ParsePosition(0));
      return date == null
          ? value
          : LocalDateTime.ofInstant(date.toInstant(), ZoneOffset.UTC)
              .toString()
              .replaceFirst("T00:00$", "");
    } catch (IllegalArgumentException e) {
      throw TableException.malformed(
          "The date format of the column %s is not valid. Write one such as \"yyyy-MM-dd\"."
              .formatted(TableException.quote(name)));
    }
  }

  private static Set<String> levels(ArffTokenizer line, UploadLimits limits) {
    Set<String> levels = new LinkedHashSet<>();
    boolean commas = line.hasComma();
    do {
      if (line.atEnd() || line.isAt('{')) {
        throw line.fault("the list of values does not end. Close it with } on the same line.");
      }
      levels.add(Cells.trim(commas ? line.phrase() : line.word()));
      limits.checkLine(line.number(), (long) LEVEL_COST * levels.size());
      line.take(',');
    } while (!line.take('}'));
    return levels;
  }

  @Override
  public String toString() {
    return "ArffAttribute";
  }
}
