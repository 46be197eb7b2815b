package phasor.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/** Joins a file's rows with the labels that came in a part of their own. */
public final class LabelFileJoin implements RowReader {
  private final RawTable features;
  private final RowReader labels;
  private long count;

  private LabelFileJoin(RawTable features, RowReader labels) {
    this.features = features;
    this.labels = labels;
  }

  public static RawTable join(RawTable features, UploadedFile part) {
    if (!IdxReader.recognises(part) && !NpyReader.recognises(part)) {
      throw TableException.unprocessable(
          "The part \"labels\" is not IDX or NPY. For other formats, put the labels in a column of"
              + " the file and pass label=COLUMN.");
    }
    RawTable labels;
    try {
      labels = IdxReader.recognises(part) ? IdxReader.open(part) : NpyReader.open(part);
    } catch (TableException problem) {
      throw new TableException(problem.kind(), "In the part \"labels\": " + problem.getMessage());
    }
    if (labels.names().size() != 1) {
      throw TableException.unprocessable(
          ("The part \"labels\" has %s values in each row, and should have one. Check that the two"
                  + " parts are not swapped, and that the labels are not one-hot.")
              .formatted(labels.names().size()));
    }
    List<String> names = new ArrayList<>(features.names());
    names.add(RawTable.LABEL);
    return new RawTable(
        names,
        features.naming(),
        features.unnamed(),
        names.size() - 1,
        features.image(),
        new LabelFileJoin(features, labels.rows()));
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = features.rows().next();
    Row label = labels.next();
    if (row == null && label == null) {
      return null;
    }
    if (row == null || label == null) {
      throw TableException.unprocessable(
          "The part \"%s\" ends after %s rows and the other goes on. Send one label for each row."
              .formatted(row == null ? "file" : "labels", count));
    }
    count++;
    int column = features.names().size();
    if (label.isTyped(0)) {
      row.set(column, label.value(0));
    } else {
      row.set(column, label.text(0));
    }
    return row;
  }
}
