package phasor.master.dataset;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.matrix.ColumnScale;
import phasor.table.ColumnStatistics;
import phasor.table.FileRows;
import phasor.table.ParsedDataset;
import phasor.table.source.SideColumn;

/**
 * All that is known of a dataset apart from its rows. It is stored as sealed JSON.
 *
 * @param version of this stored form
 * @param format the kind of file that it was read from
 * @param columns one for each feature
 * @param chunkRows the rows in one stored chunk of features
 * @param deposit how it was shared, if it is kept as shares only
 * @param image the height and width of a row, if the file says that rows are pictures
 * @param side its weights, offsets, exposures and events, if it has any
 * @param changes null if release 0.1.0 stored it
 */
record DatasetMetadata(
    int version,
    String format,
    FeatureSchema layout,
    List<Column> columns,
    int chunkRows,
    @Nullable Label label,
    @Nullable List<Integer> image,
    @Nullable Deposit deposit,
    List<String> warnings,
    @Nullable Side side,
    ParsedDataset.@Nullable Changes changes) {
  static final int VERSION = 1;

  /** Below this, the statistics that the master keeps say much about single rows. */
  private static final int FEW_ROWS = 100;

  static DatasetMetadata of(ParsedDataset data, @Nullable Deposit deposit) {
    List<String> warnings = new ArrayList<>(data.warnings());
    if (deposit != null && data.values().chunking().rows() < FEW_ROWS) {
      warnings.add(
          "With fewer than about %s rows, the statistics that the master keeps give much of the table away, even though it is stored as shares only."
              .formatted(FEW_ROWS));
    }
    if (deposit != null && data.statistics().stream().anyMatch(column -> column.deviation() == 0)) {
      warnings.add("Some columns are constant. The master keeps their value, as their mean.");
    }
    ParsedDataset.Label label = data.label();
    ParsedDataset.Side side = data.side();
    return new DatasetMetadata(
        VERSION,
        data.format(),
        new FeatureSchema(data.features(), data.naming(), data.rules()),
        data.statistics().stream().map(deposit == null ? Column::exact : Column::rounded).toList(),
        data.values().chunking().chunkRows(),
        label == null ? null : Label.of(label),
        data.image(),
        deposit,
        warnings,
        side == null ? null : new Side(side.names(), side.values().chunking().chunkRows()),
        data.changes());
  }

  boolean sharesOnly() {
    return deposit != null;
  }

  /** The name and the tolerance of the profile under which a dataset was shared. */
  record Deposit(String profile, double tolerance) {}

  /** For a shares-only dataset, min and max are a rounded range around the real ones. */
  record Column(double min, double max, ColumnScale scale) {
    static Column exact(ColumnStatistics column) {
      return new Column(column.min(), column.max(), column.scale());
    }

    /**
     * A range that lies strictly outside every value, so neither end is any row's. It is worked out
     * from the scale, which is kept anyway, and so tells nothing more.
     */
    static Column rounded(ColumnStatistics column) {
      ColumnScale scale = column.scale();
      BigDecimal mean = new BigDecimal(scale.mean());
      BigDecimal reach = BigDecimal.valueOf(2).pow(scale.exponent(), MathContext.DECIMAL64);
      // The margin must be enough that rounding to a double cannot take it away.
      reach = reach.max(new BigDecimal(256 * Math.ulp(scale.mean())));
      int places = reach.scale() - reach.precision() + 1;
      BigDecimal margin = reach.multiply(new BigDecimal("1.01"));
      double low = mean.subtract(margin).setScale(places, RoundingMode.FLOOR).doubleValue();
      double high = mean.add(margin).setScale(places, RoundingMode.CEILING).doubleValue();
      return new Column(Math.max(-Double.MAX_VALUE, low), Math.min(Double.MAX_VALUE, high), scale);
    }

    @Override
    public String toString() {
      return "Column";
    }
  }

  /** The side columns are stored together, in the order of their roles. */
  record Side(Map<SideColumn, String> names, int chunkRows) {
    @Override
    public String toString() {
      return "Side";
    }
  }

  /** If {@code numeric}, the stored labels are the numbers; else positions in {@code classes}. */
  record Label(
      String name,
      @Nullable List<String> classes,
      boolean numeric,
      int chunkRows,
      @Nullable FileRows fileRows) {
    static Label of(ParsedDataset.Label label) {
      int chunkRows = label.values().chunking().chunkRows();
      return new Label(label.name(), label.classes(), label.numeric(), chunkRows, label.fileRows());
    }

    @Override
    public String toString() {
      return "Label";
    }
  }

  @Override
  public String toString() {
    return "Description";
  }
}
