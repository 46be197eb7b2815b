package phasor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelGuessTest {
  private static List<String> upTo(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  @Test
  void wordsTwoValuesAndDigitsAreClasses() {
    assertThat(Regression.suiting(List.of("a", "b", "c"), 6)).isEqualTo(Regression.LOGISTIC);
    assertThat(Regression.suiting(List.of("-1", "1"), 4)).isEqualTo(Regression.LOGISTIC);
    assertThat(Regression.suiting(upTo(10), 1797)).isEqualTo(Regression.LOGISTIC);
  }

  @Test
  void fractionsAgesAndValuesThatRarelyRecurAreAQuantity() {
    assertThat(Regression.suiting(List.of(), 442)).isEqualTo(Regression.LINEAR);
    assertThat(Regression.suiting(upTo(80), 10_000)).isEqualTo(Regression.LINEAR);
    assertThat(Regression.suiting(upTo(12), 15)).isEqualTo(Regression.LINEAR);
  }
}
