package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.client.Predictions;
import tools.jackson.databind.json.JsonMapper;

class OutputTest {
  private static final String HOSTILE = "a\033]0;title\007\r\u009b2J\177\u202eb";

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream stream = new PrintStream(printed, true, UTF_8);
  private final Terminal terminal = new Terminal(stream, stream, false, false);

  @Test
  void noWayOfPrintingLetsAControlCharacterThrough() {
    terminal.heading(HOSTILE);
    terminal.line(HOSTILE);
    terminal.paragraph(HOSTILE);
    terminal.table(new TextTable("l", HOSTILE).row(HOSTILE));
    terminal.note(HOSTILE);
    terminal.warn(HOSTILE);
    terminal.error(HOSTILE);
    terminal.progress(HOSTILE).close();
    assertThat(printed.toString(UTF_8)).matches("[ -~…\\n]+").contains("a\\u001b]0;title");
  }

  @Test
  void jsonIsMadeHarmlessAndKeepsItsMeaning() {
    terminal.json(JsonMapper.shared().writeValueAsString(List.of(HOSTILE)));
    assertThat(printed.toString(UTF_8)).matches("[ -~]+\\n");
    assertThat(JsonMapper.shared().readValue(printed.toByteArray(), String[].class))
        .containsExactly(HOSTILE);
  }

  @Test
  void theMastersCureIsGivenAsAFlag() {
    terminal.error("Row 2, column \"id\": not a number. Fix the cell, or pass ignore=id.");
    assertThat(printed.toString(UTF_8)).endsWith("or pass --ignore=id.\n");
  }

  @Test
  void wideCharactersKeepColumnsAligned() {
    assertThat(new TextTable("lr").row("年齢", 1).row("age", 100).lines())
        .containsExactly("  年齢     1", "  age    100");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "17.99, 17.99",
    "1001, 1001",
    "123456.7, 123457",
    "0.00063991, 0.0006399",
    "-2.5e13, -2.500e13",
    "1.23456e-9, 1.235e-9"
  })
  void numbersKeepFourDigits(double value, String text) {
    assertThat(Text.number(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-15, 1.0e-15",
    "1.01e-15, 1.1e-15",
    "9.91e-16, 1.0e-15",
    "0.00321, 3.3e-3",
    "1, 1"
  })
  void aBoundIsRoundedUp(double value, String text) {
    assertThat(Text.bound(value)).isEqualTo(text);
  }

  @Test
  void noCellIsAFormula() {
    assertThat(
            List.of(
                "=1+1",
                "+A1",
                "-2+3",
                "@SUM(A1)",
                " \t=1",
                "a;=1",
                "a,\"b\"",
                "-1",
                "+1",
                "benign"))
        .extracting(PredictionCsv::cell)
        .containsExactly(
            "'=1+1",
            "'+A1",
            "'-2+3",
            "'@SUM(A1)",
            "\"' \t'=1\"",
            "\"a;'=1\"",
            "\"a,\"\"b\"\"\"",
            "-1",
            "+1",
            "benign");
  }

  @Test
  void aClassifiersCsvHasTheLabelAndEachProbability() {
    Predictions predictions =
        new Predictions(
            List.of("=no", "yes"),
            List.of("=no"),
            List.of(new double[] {0.75, 0.25}),
            List.of(),
            List.of());
    assertThat(PredictionCsv.of(predictions, List.of()))
        .isEqualTo("prediction,probability_=no,probability_yes\n'=no,0.75,0.25\n");
  }
}
