package phasor.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.table.format.ArffAttribute.Kind;
import phasor.table.source.Cells;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/** Weka's and OpenML's format: a header that declares each column, then dense or sparse rows. */
final class ArffReader implements RowReader {
  private static final Pattern START = Pattern.compile("(?is)@(relation|attribute)([\\s'\"].*)?");

  /** Room for a label and an id in a table of the greatest width. */
  private static final int SPARE_COLUMNS = 2;

  private final UploadedFile source;
  private final Lines lines;
  private final List<ArffAttribute> attributes = new ArrayList<>();
  private final WarningCounter weighted = new WarningCounter();

  private ArffReader(UploadedFile source) throws IOException {
    this.source = source;
    this.lines = new Lines(source);
  }

  static boolean recognises(UploadedFile source) throws IOException {
    if (!source.head().matches("(?s)\\s*+[%@].*")) {
      return false;
    }
    // The comments at the top may be longer than the file's head.
    Lines lines = new Lines(source);
    for (String line; (line = lines.next()) != null; ) {
      if (!new ArffTokenizer(line, 0).atEnd()) {
        return START.matcher(Cells.trim(line)).matches();
      }
    }
    return false;
  }

  static RawTable open(UploadedFile source) throws IOException {
    ArffReader reader = new ArffReader(source);
    reader.readHeader();
    List<ArffAttribute> attributes = reader.attributes;
    Set<Integer> nominal =
        IntStream.range(0, attributes.size())
            .filter(j -> attributes.get(j).kind() == Kind.NOMINAL)
            .boxed()
            .collect(Collectors.toSet());
    List<String> names = attributes.stream().map(ArffAttribute::name).toList();
    return new RawTable(names, ColumnNaming.HEADER, Set.of(), null, null, nominal, reader);
  }

  private void readHeader() throws IOException {
    int nesting = 0;
    long characters = 0;
    for (ArffTokenizer line; (line = nextLine()) != null; ) {
      switch (line.word().toLowerCase(Locale.ROOT)) {
        case "@attribute" -> {
          ArffAttribute attribute = ArffAttribute.read(line, source.limits());
          if (nesting == 0) {
            attributes.add(attribute);
            // The header stays in memory, so it is held to the limit of one record.
            characters += attribute.length();
            source.limits().checkLine(line.number(), characters);
            source.limits().checkColumns(attributes.size() - SPARE_COLUMNS);
          }
          nesting += attribute.kind() == Kind.RELATIONAL ? 1 : 0;
        }
        case "@end" -> nesting = Math.max(0, nesting - 1);
        case "@relation", "@inputs", "@input", "@outputs", "@output" -> {
          // A title, and KEEL's lists of columns.
        }
        case "@data" -> {
          if (attributes.isEmpty() || nesting > 0 || !line.atEnd()) {
            throw line.fault("@data must stand alone, after an @attribute line for each column.");
          }
          return;
        }
        default ->
            throw line.fault(
                "before @data a line must start with @relation, @attribute or %. Fix it, or add the"
                    + " line @data above the rows.");
      }
    }
    throw TableException.malformed(
        "The ARFF file has no line @data, so it is cut short. Copy it or write it again.");
  }

  @Override
  public @Nullable Row next() throws IOException {
    ArffTokenizer line = nextLine();
    if (line == null) {
      weighted.report(source, "Rows whose ARFF weight in braces was left out");
      return null;
    }
    Row row = source.newRow(line.number(), attributes.size());
    if (line.take('{')) {
      readSparse(line, row);
    } else {
      readDense(line, row);
    }
    line.take(',');
    if (line.take('{')) {
      double weight = Cells.parse(line.word(), '.');
      if (Double.isNaN(weight) || !line.take('}')) {
        throw line.fault("braces after a row hold its weight. Put any other braces in quotes.");
      }
      if (weight != 1) {
        weighted.add(row);
      }
    }
    if (!line.atEnd()) {
      throw ragged(line, "more");
    }
    return row;
  }

  private void readDense(ArffTokenizer line, Row row) {
    boolean commas = attributes.size() == 1 || line.hasComma();
    for (int j = 0; j < attributes.size(); j++) {
      boolean parted = j == 0 || !commas || line.take(',');
      if (!parted || line.atEnd() || line.isAt('{') || line.isAt('}')) {
        throw ragged(line, "fewer");
      }
      String value = commas ? line.phrase() : line.word();
      attributes.get(j).set(row, j, value, line.wasQuoted());
    }
  }

  private void readSparse(ArffTokenizer line, Row row) {
    BitSet seen = new BitSet();
    while (!line.take('}')) {
      String index = line.word();
      int column = index.matches("\\d{1,9}") ? Integer.parseInt(index) : Integer.MAX_VALUE;
      if (column >= attributes.size() || seen.get(column) || line.atEnd()) {
        throw line.fault(
            "a sparse row is {index value, …}, with each index from 0 to %s at most once. Fix it; if it is the last, the file is cut short."
                .formatted(attributes.size() - 1));
      }
      seen.set(column);
      String value = line.phrase();
      attributes.get(column).set(row, column, value, line.wasQuoted());
      line.take(',');
    }
    for (int j = seen.nextClearBit(0); j < attributes.size(); j = seen.nextClearBit(j + 1)) {
      attributes.get(j).setOmitted(row, j);
    }
  }

  private TableException ragged(ArffTokenizer line, String comparison) {
    return line.fault(
        "it has %s values than the %s that the header declares. Write ? for a missing one, and put one with a comma in quotes; if the row is the last, the file may be cut short."
            .formatted(comparison, attributes.size()));
  }

  /** The next line that is neither blank nor a comment. */
  private @Nullable ArffTokenizer nextLine() throws IOException {
    for (String text; (text = lines.next()) != null; ) {
      ArffTokenizer line = new ArffTokenizer(text, lines.number());
      if (!line.atEnd()) {
        return line;
      }
    }
    return null;
  }
}
