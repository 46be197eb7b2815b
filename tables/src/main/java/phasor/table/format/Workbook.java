package phasor.table.format;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;

/**
 * What an .xlsx file holds besides its cells: its sheets, its texts, and which styles are dates.
 */
final class Workbook {
  /** A worksheet, and the part of the archive that holds its cells. */
  record Sheet(String name, String part, boolean hidden) {}

  private static final String BOOK = "xl/workbook.xml";
  private static final int MAX_ENTRIES = 100_000;
  private static final int LONGEST_ENTRY = 255;
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]");
  private static final Pattern DATE_FIELD = Pattern.compile("[dmyhsDMYHS]");

  private final XlsxArchive archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();
  private final StringBuilder texts = new StringBuilder();
  private int[] textEnds = new int[64];
  private int textCount;
  private boolean from1904;

  Workbook(UploadedFile source) throws IOException {
    archive = new XlsxArchive(source);
    if (!archive.has(BOOK)) {
      throw TableException.unprocessable(
          "The file is a zip archive but not a whole .xlsx workbook. If it holds a data file, such"
              + " as a .csv or an .npy, unpack it and send that; if it is a spreadsheet, save it as"
              + " .xlsx.");
    }
    Map<String, String> worksheets = new HashMap<>();
    XlsxXmlCursor links = archive.open("xl/_rels/workbook.xml.rels");
    Map<String, String> others = new HashMap<>();
    while (links.nextWithin(0)) {
      String type = links.attribute("Type");
      String target = entry(links, "Target", worksheets.size());
      String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
      if (type.endsWith("/worksheet")) {
        worksheets.put(entry(links, "Id", 0), part);
      } else if (type.endsWith("/styles") || type.endsWith("/sharedStrings")) {
        others.put(type.substring(type.lastIndexOf('/') + 1), part);
      }
    }
    readSheets(archive.open(BOOK), worksheets);
    String styles = others.get("styles");
    if (styles != null) {
      readStyles(archive.open(styles));
    }
    String strings = others.get("sharedStrings");
    if (strings != null && archive.has(strings)) {
      readTexts(archive.open(strings), source.limits());
    }
  }

  List<Sheet> sheets() {
    return sheets;
  }

  XlsxXmlCursor open(Sheet sheet) throws IOException {
    return archive.open(sheet.part);
  }

  String text(int index) {
    if (index >= textCount) {
      throw XlsxArchive.damaged();
    }
    return texts.substring(index == 0 ? 0 : textEnds[index - 1], textEnds[index]);
  }

  boolean isDate(int style) {
    return dateStyles.get(style);
  }

  /** The ISO form of a date that is stored as a count of days. */
  String date(double days) {
    LocalDateTime zero =
        from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    double bounded = Math.max(-600_000, Math.min(2_900_000, days));
    return zero.plusSeconds(Math.round(bounded * 86_400)).toString().replaceFirst("T00:00$", "");
  }

  /** A count or position in the file. */
  static int index(String digits) {
    try {
      return Objects.checkIndex(Integer.parseInt(digits), Integer.MAX_VALUE);
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw XlsxArchive.damaged();
    }
  }

  private void readSheets(XlsxXmlCursor xml, Map<String, String> worksheets) {
    while (xml.nextWithin(0)) {
      String part = xml.is("sheet") ? worksheets.get(xml.attribute("id")) : null;
      if (part != null) {
        boolean hidden = xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden");
        sheets.add(new Sheet(entry(xml, "name", sheets.size()), part, hidden));
      } else if (xml.is("workbookPr")) {
        from1904 |= Set.of("1", "true").contains(xml.attribute("date1904"));
      }
    }
  }

  private void readStyles(XlsxXmlCursor xml) {
    Map<Integer, Boolean> custom = new HashMap<>();
    int style = 0;
    while (xml.nextWithin(0)) {
      if (xml.is("numFmt")) {
        String fields = LITERALS.matcher(entry(xml, "formatCode", custom.size())).replaceAll("");
        custom.put(index(xml.attribute("numFmtId")), DATE_FIELD.matcher(fields).find());
      } else if (xml.is("cellXfs")) {
        for (int list = xml.depth(); xml.nextWithin(list); ) {
          if (xml.is("xf")) {
            String id = entry(xml, "numFmtId", style);
            int format = id.isEmpty() ? 0 : index(id);
            dateStyles.set(style++, custom.getOrDefault(format, isBuiltInDate(format)));
          }
        }
      }
    }
  }

  private void readTexts(XlsxXmlCursor xml, UploadLimits limits) {
    long limit = limits.maxWorkbookText();
    while (xml.nextWithin(0)) {
      if (xml.is("si")) {
        texts.append(xml.richText());
        if (texts.length() + (long) Integer.BYTES * textCount > limit) {
          throw UploadLimits.exceeded("The workbook has more text", limit, "max-workbook-text");
        }
        if (textCount == textEnds.length) {
          textEnds = Arrays.copyOf(textEnds, 2 * textCount);
        }
        textEnds[textCount++] = texts.length();
      }
    }
  }

  /** An attribute that will be kept in a list which already has so many entries. */
  private static String entry(XlsxXmlCursor xml, String attribute, int entries) {
    String value = xml.attribute(attribute);
    if (entries > MAX_ENTRIES || value.length() > LONGEST_ENTRY) {
      throw XlsxArchive.damaged();
    }
    return value;
  }

  /** The formats that ECMA-376 numbers for dates and times, East Asian ones included. */
  private static boolean isBuiltInDate(int format) {
    return (format >= 14 && format <= 22)
        || (format >= 27 && format <= 36)
        || (format >= 45 && format <= 47)
        || (format >= 50 && format <= 58);
  }
}
