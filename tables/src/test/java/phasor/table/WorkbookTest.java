package phasor.table;

import static org.assertj.core.api.Assertions.assertThat;
import static phasor.table.SampleFiles.text;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks that another library wrote, and cells that only hand-written XML has. */
class WorkbookTest {
  @Test
  void aTableIsFoundAwayFromTheCornerAndAfterASheetOfNotes() {
    byte[] file =
        book(
            book -> {
              Worksheet hidden = book.newWorksheet("Old");
              table(hidden, 0, 0, 100);
              hidden.setVisibilityState(VisibilityState.HIDDEN);
              book.newWorksheet("Notes").value(0, 0, "Ask the lab");
              Worksheet sheet = book.newWorksheet("Data");
              sheet.value(0, 1, "Trial 7");
              table(sheet, 2, 1, 0);
            });
    ReadResult read = ReadResult.of(file, "label=cured");
    assertThat(read.names()).containsExactly("dose");
    assertThat(read.flat()).containsExactly(1.5, 2.5);
    assertThat(read.labels()).containsExactly("TRUE", "FALSE");
    assertThat(read.warnings()).contains("only \"Data\" was read", "title");
    assertThat(ReadResult.of(file, "label=cured&sheet=old").flat()).containsExactly(101.5, 102.5);
    assertThat(ReadResult.refusal(file, "sheet=4")).contains("\"Old\", \"Notes\", \"Data\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yyyy-mm-dd      | true
          [$-409]d-mmm;@  | true
          [h]:mm          | true
          0.00E+00        | false
          0.0" days"      | false
          [Red]0.0\\m     | false
          0%              | false
          """)
  void aDateIsNeverTakenForItsSerialNumber(String format, boolean date) {
    byte[] file =
        book(
            book -> {
              Worksheet sheet = book.newWorksheet("Data");
              table(sheet, 0, 0, 0);
              sheet.value(2, 0, LocalDate.of(2024, 5, 1));
              sheet.style(2, 0).format(format).set();
            });
    if (date) {
      assertThat(ReadResult.refusal(file, "label=cured"))
          .startsWith("422 Row 3, column \"dose\": a date");
      assertThat(ReadResult.of(file, "label=cured&categorical=dose").names())
          .contains("dose=2024-05-01");
    } else {
      assertThat(ReadResult.of(file, "label=cured").flat()).containsExactly(1.5, 45413);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c><f>1+1</f><v>2</v></c>                                  | read
          <c t='inlineStr'><is><r><t>2</t></r><r><t>.0</t></r></is></c> | read
          <c t='s'><v>1</v></c>                                      | read
          <c><f>1+1</f></c>                                          | 422 Row 2.*never calculated
          <c t='e'><v>#DIV/0!</v></c>                                | 422 Row 2.*spreadsheet error
          <c t='d'><v>2024-05-01T10:00:00</v></c>                    | 422 Row 2.*a date
          <c t='s'><v>9</v></c>                                      | 400 .*damaged
          <c r='A2'><v>2</v></c><c r='A2'><v>3</v></c>               | 400 .*damaged
          <c><v>&secret;</v></c>                                     | 400 .*damaged
          """)
  void eachKindOfCellIsTwoOrIsRefused(String cell, String expected) {
    byte[] file =
        SampleFiles.workbook(
            text("<w><d><row><c t='s'><v>0</v></c></row><row>" + cell + "</row></d></w>"),
            text("<sst><si><t>a</t></si><si><t>2</t><rPh><t>に</t></rPh></si></sst>"));
    assertThat(ReadResult.refusal(file, "")).containsPattern("^" + expected);
    if (expected.equals("read")) {
      assertThat(ReadResult.of(file, "").flat()).containsExactly(2);
    }
  }

  @Test
  void anEntityIsNeverExpanded() {
    String sheet = "<!DOCTYPE w [<!ENTITY e '2'>]><w><d><row><c><v>&e;</v></c></row></d></w>";
    assertThat(ReadResult.refusal(SampleFiles.workbook(text(sheet), text("<sst/>")), ""))
        .contains("damaged");
  }

  /** From JDK 24 on these are the defaults, which a sheet's escaped quotes count toward. */
  @Test
  void manyFormulasAreReadWhateverTheJdksXmlLimits() {
    String row = "<row><c><f>IF(A1&lt;1,&quot;a&quot;,2)</f><v>2</v></c></row>";
    byte[] file =
        SampleFiles.workbook(text("<w><d>" + row.repeat(60_000) + "</d></w>"), text("<sst/>"));
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      assertThat(ReadResult.of(file, "").rows()).hasNumberOfRows(60_000);
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void anEntityBombIsRefusedUnread() {
    StringBuilder sheet =
        new StringBuilder("<!DOCTYPE w [<!ENTITY e0 '2'><!ENTITY % p0 '<!--x-->'>");
    for (int k = 1; k < 20; k++) {
      sheet.append("<!ENTITY e%d '%s'>".formatted(k, ("&e" + (k - 1) + ";").repeat(10)));
      sheet.append("<!ENTITY %% p%d '%s'>".formatted(k, ("&#37;p" + (k - 1) + ";").repeat(10)));
    }
    sheet.append("%p19;<!ATTLIST w a CDATA '&e19;'>]><w><d><row><c><v>&e19;</v></c></row></d></w>");
    byte[] file = SampleFiles.workbook(text(sheet.toString()), text("<sst/>"));
    assertThat(ReadResult.refusal(file, "")).contains("damaged");
  }

  @Test
  void hiddenRowsAndColumnsAreReadWithAWarning() {
    ReadResult read = ReadResult.of(SampleFiles.input("hidden-rows.xlsx"), "label=y");
    assertThat(read.rows()).hasNumberOfRows(12);
    assertThat(read.warnings()).contains("Hidden or filtered rows", ": 3, the first in row 5.");
    byte[] file =
        book(
            book -> {
              Worksheet sheet = book.newWorksheet("Data");
              table(sheet, 0, 26, 0);
              sheet.hideColumn(26);
              sheet.hideColumn(3);
              sheet.hideRow(7);
            });
    assertThat(ReadResult.of(file, "label=cured").warnings())
        .contains("Hidden columns were read like the others: AA.")
        .doesNotContain("filtered");
  }

  @Test
  void aChangedByteIsRefusedOrChangesNothing() {
    byte[] file = SampleFiles.input("workbook.xlsx");
    double[] whole = ReadResult.of(file, "label=outcome").flat();
    for (int at = 0; at < file.length; at += 29) {
      byte[] changed = file.clone();
      changed[at] ^= 4;
      if (ReadResult.refusal(changed, "label=outcome").equals("read")) {
        assertThat(ReadResult.of(changed, "label=outcome").flat())
            .as("byte %s", at)
            .isEqualTo(whole);
      }
    }
  }

  @Test
  void anotherZipIsToldToBeUnpacked() {
    assertThat(ReadResult.refusal(SampleFiles.zip(Map.of("a.csv", text("1,2"))), ""))
        .contains("unpack it");
  }

  private static void table(Worksheet sheet, int row, int column, double offset) {
    sheet.value(row, column, "dose");
    sheet.value(row, column + 1, "cured");
    for (int i = 1; i <= 2; i++) {
      sheet.value(row + i, column, offset + i + 0.5);
      sheet.value(row + i, column + 1, i == 1);
    }
  }

  private static byte[] book(Consumer<Workbook> content) {
    return SampleFiles.written(
        out -> {
          try (Workbook book = new Workbook(out, "test", "1.0")) {
            content.accept(book);
          }
        });
  }
}
