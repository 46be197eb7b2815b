package phasor.table.format;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/**
 * Recognises a kind of file that cannot be read by its first bytes, and says what to send instead.
 */
record UnsupportedFormat(String start, String kind, String cure) {
  private static final String EXPORT = "Export the table as CSV.";
  private static final String UNPACK = "Unpack it and send the data file, gzipped if you like.";

  private static final List<UnsupportedFormat> BINARY =
      List.of(
          new UnsupportedFormat(
              "\\xd0\\xcf\\x11\\xe0",
              "an old .xls workbook, or one with a password",
              "Save it as .xlsx with no password."),
          new UnsupportedFormat(
              "<stata_dta>|[\\x68-\\x73][\\x01\\x02]\\x01\\x00",
              "a Stata dataset (.dta)",
              "Export it as CSV; in Stata: export delimited using data.csv"),
          new UnsupportedFormat(
              "\\$FL[23]@\\(#\\)|\\x1c\\x00{7}ENCRYPTEDSAV|.{0,200}ASCII SPSS PORT FILE",
              "an SPSS data file (.sav, .zsav or .por)",
              "Export it as CSV; in SPSS: SAVE TRANSLATE /OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES"
                  + " /CELLS=LABELS."),
          new UnsupportedFormat(
              "\\x00{12}\\xc2\\xea\\x81[\\x60\\x63]|HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\* ",
              "a SAS data or transport file (.sas7bdat or .xpt)",
              "Export it as CSV; in SAS: proc export data=NAME outfile='data.csv' dbms=csv; run;"),
          new UnsupportedFormat(
              "(RDX[23]\\n)?X\\n\\x00{3}[\\x02\\x03]",
              "saved by R (.rds or .RData)",
              "Export it as CSV; in R: write.csv(NAME, 'data.csv', row.names = FALSE)"),
          new UnsupportedFormat("ARROW1\\x00", "an Arrow file", EXPORT),
          new UnsupportedFormat("\\x89HDF", "an HDF5 file", EXPORT),
          new UnsupportedFormat("SQLite format 3\\x00", "an SQLite database", EXPORT),
          new UnsupportedFormat("%PDF-", "a PDF document", EXPORT),
          new UnsupportedFormat(
              "\\x80[\\x02-\\x05]", "a Python pickle, which is never opened", EXPORT),
          new UnsupportedFormat(".{257}ustar[\\x00 ]", "a tar archive", UNPACK),
          new UnsupportedFormat(
              "BZh[1-9]1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|Rar!\\x1a",
              "packed with something other than gzip",
              UNPACK));

  private static final List<UnsupportedFormat> TEXT =
      List.of(
          new UnsupportedFormat(
              "(?i)\\s*+(<\\?xml[^>]*+>\\s*+)?<(!--|(!doctype"
                  + " html|html|head|body|h1|div|meta|script|title|table)[\\s>])",
              "an HTML page, not data",
              "The download may have failed or needed a sign-in. Fetch the data file again."),
          new UnsupportedFormat("\\s*+<(\\?xml|[\\w:]++[^<>]*+>\\s*+<)", "an XML document", EXPORT),
          new UnsupportedFormat(
              "\\s*+```",
              "a Markdown code block",
              "Remove the lines of backticks before and after the data."),
          new UnsupportedFormat(
              "version https://git-lfs",
              "a Git LFS pointer, not the data",
              "Run git lfs pull and send it again."));

  static void refuseBinary(UploadedFile source) {
    refuse(BINARY, source.magic(512));
  }

  static void refuseText(UploadedFile source) throws IOException {
    refuse(TEXT, source.head());
  }

  private static void refuse(List<UnsupportedFormat> kinds, String head) {
    for (UnsupportedFormat foreign : kinds) {
      if (Pattern.compile(foreign.start, Pattern.DOTALL).matcher(head).lookingAt()) {
        throw TableException.unprocessable("The file is " + foreign.kind + ". " + foreign.cure);
      }
    }
  }
}
