package phasor.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.spool.SpooledMatrix;

/** Turns categories into one-hot columns, and fills gaps with the mean. */
final class FeatureEncoder {
  private final SpooledMatrix draft;
  private final UploadedFile source;
  private final List<Feature> features = new ArrayList<>();

  /** For each of the draft's columns, its first feature; and then the number of features. */
  private final int[] starts;

  /** For each categorical column, each code's offset from that start. */
  private final int[] @Nullable [] offsets;

  FeatureEncoder(
      SpooledMatrix draft,
      List<String> names,
      @Nullable CategoryLevels[] levels,
      UploadedFile source) {
    this.draft = draft;
    this.source = source;
    this.starts = new int[names.size() + 1];
    this.offsets = new int[names.size()][];
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      CategoryLevels known = levels[k];
      if (known == null) {
        features.add(new Feature(name, null));
      } else if (known.size() == 0) {
        throw empty(name);
      } else {
        List<String> sorted = known.sorted();
        sorted.forEach(level -> features.add(new Feature(name, level).key()));
        offsets[k] = known.positionsIn(sorted);
        known.warnOfLookalikes(source);
      }
      starts[k + 1] = features.size();
    }
    Set<String> seen = new HashSet<>();
    for (Feature feature : features) {
      if (!seen.add(feature.name())) {
        throw TableException.unprocessable(
                "One-hot coding gives two columns the same name as one of %s. Rename that column."
                    .formatted(TableException.quote(feature.column())))
            .code("duplicate-column")
            .columns(List.of(feature.column()));
      }
    }
  }

  List<Feature> features() {
    return features;
  }

  SpooledMatrix apply(boolean fill) {
    boolean categorical = features.stream().anyMatch(feature -> feature.level() != null);
    SpooledMatrix coded = categorical ? oneHot() : draft;
    return fill ? filled(coded) : coded;
  }

  /** A missing category leaves all of its columns missing, so their means are its frequencies. */
  private SpooledMatrix oneHot() {
    SpooledMatrix coded = new SpooledMatrix(source.scratch(), features.size());
    double[] values = new double[features.size()];
    draft.forEachRow(
        row -> {
          for (int k = 0; k < row.length; k++) {
            int[] offset = offsets[k];
            if (offset == null || Double.isNaN(row[k])) {
              Arrays.fill(values, starts[k], starts[k + 1], row[k]);
            } else {
              Arrays.fill(values, starts[k], starts[k + 1], 0);
              values[starts[k] + offset[(int) row[k]]] = 1;
            }
          }
          coded.add(values);
        });
    return coded.finish();
  }

  private SpooledMatrix filled(SpooledMatrix gappy) {
    double[] means =
        ColumnStatistics.of(gappy).stream().mapToDouble(ColumnStatistics::mean).toArray();
    for (int j = 0; j < means.length; j++) {
      if (Double.isNaN(means[j])) {
        throw empty(features.get(j).column());
      }
    }
    SpooledMatrix filled = new SpooledMatrix(source.scratch(), means.length);
    gappy.forEachRow(
        row -> {
          Arrays.setAll(row, j -> Double.isNaN(row[j]) ? means[j] : row[j]);
          filled.add(row);
        });
    return filled.finish();
  }

  private static TableException empty(String column) {
    return TableException.unprocessable(
            "The column %s has no values, and so no mean. Leave it out with the option ignore."
                .formatted(TableException.quote(column)))
        .code("missing-value")
        .columns(List.of(column));
  }
}
