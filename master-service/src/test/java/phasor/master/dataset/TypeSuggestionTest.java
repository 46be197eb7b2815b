package phasor.master.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TypeSuggestionTest {
  private static List<String> upTo(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  @Test
  void wordsTwoValuesAndDigitsAreClasses() {
    assertThat(TypeSuggestion.of(List.of("a", "b", "c"), 6)).isEqualTo("logistic-regression");
    assertThat(TypeSuggestion.of(List.of("-1", "1"), 4)).isEqualTo("logistic-regression");
    assertThat(TypeSuggestion.of(upTo(10), 1797)).isEqualTo("logistic-regression");
  }

  @Test
  void fractionsAgesAndValuesThatRarelyRecurAreAQuantity() {
    assertThat(TypeSuggestion.of(null, 442)).isEqualTo("linear-regression");
    assertThat(TypeSuggestion.of(upTo(80), 10_000)).isEqualTo("linear-regression");
    assertThat(TypeSuggestion.of(upTo(12), 15)).isEqualTo("linear-regression");
  }
}
