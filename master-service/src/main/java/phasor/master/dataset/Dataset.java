package phasor.master.dataset;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.master.dataset.DatasetChunkStore.Part;
import phasor.master.sharing.ShareableTable;
import phasor.matrix.ColumnScale;
import phasor.table.FileRows;
import phasor.table.ParsedDataset;
import phasor.table.Template;
import phasor.table.source.SideColumn;
import phasor.table.spool.Chunking;

/**
 * A stored dataset. Its labels and features are read from Postgres each time they are asked for.
 */
public final class Dataset {
  private final DatasetRow row;
  private final DatasetMetadata description;
  private final List<ColumnScale> scales;
  private final FeatureSchema layout;
  private final DatasetChunkStore chunks;

  Dataset(DatasetRow row, DatasetMetadata description, DatasetChunkStore chunks) {
    this.row = row;
    this.description = description;
    this.scales = description.columns().stream().map(DatasetMetadata.Column::scale).toList();
    this.chunks = chunks;
    this.layout =
        description
            .layout()
            .withRules(label(), scales.stream().mapToDouble(ColumnScale::mean).toArray());
  }

  public UUID id() {
    return row.id();
  }

  public @Nullable String name() {
    return row.name();
  }

  public int rows() {
    return row.rowCount();
  }

  /** The features' names and their categorical coding. */
  public FeatureSchema layout() {
    return layout;
  }

  public List<ColumnScale> scales() {
    return scales;
  }

  /** The label column's name, or null if the dataset is all features. */
  public @Nullable String label() {
    DatasetMetadata.Label label = description.label();
    return label == null ? null : label.name();
  }

  /** The label's values in order, if they are words or at most 100 whole numbers. */
  public @Nullable List<String> classes() {
    DatasetMetadata.Label label = description.label();
    return label == null ? null : label.classes();
  }

  /** Each row's label, or null if there is none or it is not a number. */
  public double @Nullable [] numericLabels() {
    DatasetMetadata.Label label = description.label();
    return label == null || !label.numeric() ? null : storedLabels(0, rows());
  }

  /** The number that an editor shows for a labelled row at an index from 0, if it is known. */
  public OptionalLong fileRow(int index) {
    DatasetMetadata.Label label = description.label();
    FileRows rows = label == null ? null : label.fileRows();
    return rows == null ? OptionalLong.empty() : rows.number(index);
  }

  /** Each row's position in {@link #classes}, or null if that is null. */
  public int @Nullable [] classIndices() {
    DatasetMetadata.Label label = description.label();
    List<String> classes = classes();
    if (label == null || classes == null) {
      return null;
    }
    Map<Double, Integer> positions = new HashMap<>();
    for (int k = 0; k < classes.size(); k++) {
      positions.put(label.numeric() ? Double.parseDouble(classes.get(k)) : k, k);
    }
    return Arrays.stream(storedLabels(0, rows()))
        .mapToInt(value -> Objects.requireNonNull(positions.get(value)))
        .toArray();
  }

  /** The names of the columns that stay at the master beside the label, in order. */
  public Map<SideColumn, String> sideColumns() {
    DatasetMetadata.Side side = description.side();
    return side == null ? Map.of() : new EnumMap<>(side.names());
  }

  /** Each row's weight, or null if there are none. None is negative, and some are positive. */
  public double @Nullable [] weights() {
    return side(SideColumn.WEIGHTS);
  }

  /** For each row 1 for an event and 0 if it is censored, or null if there is no such column. */
  public double @Nullable [] events() {
    return side(SideColumn.EVENT);
  }

  /** Each row's offset plus the logarithm of its exposure, or null if it has neither. */
  public double @Nullable [] offsets() {
    List<SideColumn> roles =
        sideColumns().keySet().stream().filter(SideColumn::shiftsScore).toList();
    return roles.isEmpty() ? null : offsets(roles);
  }

  /** What these of its side columns add to each row's score. */
  public double[] offsets(Collection<SideColumn> roles) {
    double[] sum = new double[rows()];
    for (SideColumn role : roles) {
      double[] values = Objects.requireNonNull(side(role));
      Arrays.setAll(sum, i -> sum[i] + role.shift(values[i]));
    }
    return sum;
  }

  /** The gaps that were filled and the rows that were dropped in reading it. */
  public ParsedDataset.Changes changes() {
    ParsedDataset.Changes changes = description.changes();
    return changes == null ? new ParsedDataset.Changes(List.of(), 0) : changes;
  }

  /** How to read another file as this one was read. */
  Template template() {
    return new Template(
        layout.features(), layout.naming(), label(), classes(), layout.rulesOrPlain(), false);
  }

  private double @Nullable [] side(SideColumn role) {
    List<SideColumn> roles = List.copyOf(sideColumns().keySet());
    int column = roles.indexOf(role);
    if (column < 0) {
      return null;
    }
    double[] all = storedSide(0, rows());
    return IntStream.range(0, rows()).mapToDouble(i -> all[i * roles.size() + column]).toArray();
  }

  /** These rows of the side columns, one after the other. */
  double[] storedSide(int firstRow, int rowCount) {
    DatasetMetadata.Side side = description.side();
    if (side == null) {
      return new double[0];
    }
    Chunking chunking = new Chunking(rows(), side.names().size(), side.chunkRows());
    return chunks.read(id(), Part.SIDE, chunking, firstRow, rowCount);
  }

  /** The features, to be shared. */
  public ShareableTable table() {
    return new StoredTable();
  }

  Instant createdAt() {
    return row.createdAt();
  }

  DatasetMetadata description() {
    return description;
  }

  double[] storedLabels(int firstRow, int rowCount) {
    int chunkRows = Objects.requireNonNull(description.label()).chunkRows();
    return chunks.read(id(), Part.LABELS, new Chunking(rows(), 1, chunkRows), firstRow, rowCount);
  }

  private final class StoredTable implements ShareableTable {
    @Override
    public UUID dataset() {
      return id();
    }

    @Override
    public int rows() {
      return row.rowCount();
    }

    @Override
    public List<ColumnScale> scales() {
      return scales;
    }

    @Override
    public boolean sharesOnly() {
      return row.sharesOnly();
    }

    @Override
    public double[] read(int firstRow, int rowCount) {
      if (sharesOnly()) {
        throw new IllegalStateException("The master holds no features of dataset " + id());
      }
      Chunking chunking = new Chunking(rows(), columns(), description.chunkRows());
      return chunks.read(id(), Part.FEATURES, chunking, firstRow, rowCount);
    }
  }
}
