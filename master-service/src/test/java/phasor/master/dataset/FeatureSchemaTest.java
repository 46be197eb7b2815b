package phasor.master.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static phasor.master.dataset.FeatureSchema.ZERO;
import static phasor.table.source.ColumnNaming.HEADER;
import static phasor.table.source.ColumnNaming.POSITION;
import static phasor.table.source.ColumnNaming.SPARSE;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import phasor.table.Feature;
import phasor.table.source.ColumnNaming;

class FeatureSchemaTest {
  @Test
  void columnsAreMatchedByNameInAnyOrderAndCase() {
    assertThat(layout(HEADER, "extra B a").locate(layout(HEADER, "a b"))).containsExactly(2, 1);
  }

  @Test
  void oneColumnNeverStandsForTwo() {
    assertThatThrownBy(() -> layout(HEADER, "a b").locate(layout(HEADER, "a A")))
        .hasMessageContaining("\"A\"");
  }

  @Test
  void aMissingColumnIsNamed() {
    assertThatThrownBy(() -> layout(HEADER, "a c").locate(layout(HEADER, "a b")))
        .hasMessageContaining("\"b\"");
  }

  @Test
  void aCategoryThatTheDataLacksIsZero() {
    assertThat(layout(HEADER, "c=green c=red a").locate(layout(HEADER, "a c=blue c=red")))
        .containsExactly(2, ZERO, 1);
    assertThatThrownBy(() -> layout(HEADER, "c").locate(layout(HEADER, "c=1 c=2")))
        .hasMessageContaining("with categorical=c");
  }

  @Test
  void aNarrowerSparseFileIsPaddedAtEitherEnd() {
    assertThat(layout(SPARSE, "x1 x2").locate(layout(SPARSE, "x0 x1 x2 x3")))
        .containsExactly(ZERO, 0, 1, ZERO);
  }

  @Test
  void columnsWithNoNamesAreMatchedByPositionOrNotAtAll() {
    assertThat(layout(POSITION, "x1 x2").locate(layout(POSITION, "x2 x3"))).containsExactly(0, 1);
    assertThat(layout(POSITION, "x1 x2").locate(layout(HEADER, "b a"))).containsExactly(0, 1);
    assertThatThrownBy(() -> layout(POSITION, "x1 x2 x3").locate(layout(HEADER, "a b")))
        .hasMessageContaining("has 2 columns");
  }

  private static FeatureSchema layout(ColumnNaming naming, String names) {
    return new FeatureSchema(
        Stream.of(names.split(" "))
            .map(name -> name.split("="))
            .map(parts -> new Feature(parts[0], parts.length > 1 ? parts[1] : null))
            .toList(),
        naming);
  }
}
