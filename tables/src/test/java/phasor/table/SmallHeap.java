package phasor.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import phasor.table.SampleFiles.Author;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;

/** Uploads files that are larger than the heap, or claim to be, and prints what became of each. */
final class SmallHeap {
  private static final int LARGE = 80 << 20;

  private SmallHeap() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0) {
      try (InputStream file = Files.newInputStream(Path.of(arguments[0]))) {
        upload("file", file);
      }
      return;
    }
    upload(
        "attributes", repeated("", "@attribute a {b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q}\n", LARGE / 8));
    upload("line", repeated("a,b\n", "1234", LARGE));
    upload("quote", repeated("a,b\n1,\"", "text\n", LARGE / 8));
    upload("columns", repeated("", "1,", 3 << 20));
    upload("blanks", repeated("a,b\n", "\n", LARGE / 8));
    upload("depth", repeated("", "[", 1 << 20));
    upload(
        "string",
        new SequenceInputStream(repeated("{\"a\":\"", "text", LARGE), repeated("\"}", "", 0)));
    upload("array", repeated("[[", "1,", LARGE / 8));
    upload("index", repeated("1 2000000000:1\n", "", 0));
    upload("cells", repeated("", "1 60000:1\n", 1 << 20));
    upload("axes", new ByteArrayInputStream(SampleFiles.idx(0x0E, new byte[8], -1, 28, 28)));
    upload("bomb", workbook(copy("<w>", " ", LARGE), SampleFiles.text("<sst/>")));
    upload("attribute", workbook(copy("<w a='", "x", 15 << 20), SampleFiles.text("<sst/>")));
    upload("nesting", workbook(copy("", "<a>", 15 << 20), SampleFiles.text("<sst/>")));
    String header =
        new String(
            SampleFiles.npy("<f8", true, LARGE / 8 / 1024 + ", 1024", new byte[0]), ISO_8859_1);
    upload("fortran", repeated(header, "@@@@@@@@", LARGE));
    upload("csv", repeated("a,b,note\n", "1.5,2," + "n".repeat(249) + "\n", LARGE));
  }

  private static void upload(String name, InputStream file) throws IOException {
    UploadLimits limits =
        name.equals("blanks") ? ReadResult.limits(Map.of("max-rows", "10")) : ReadResult.DEFAULTS;
    try (Upload upload =
        new Upload(ReadResult.options(name.equals("csv") ? "ignore=note" : ""), limits)) {
      upload.receiveFile(file);
      System.out.println(name + ": " + upload.read().values().chunking().rows() + " rows");
    } catch (TableException problem) {
      System.out.println(name + ": " + ReadResult.describe(problem));
    }
  }

  private static InputStream workbook(Author sheet, Author texts) {
    return new ByteArrayInputStream(SampleFiles.workbook(sheet, texts));
  }

  private static Author copy(String start, String unit, int bytes) {
    return out -> repeated(start, unit, bytes).transferTo(out);
  }

  /** A start, and then a unit over and over for about so many bytes. */
  private static InputStream repeated(String start, String unit, int bytes) {
    byte[] run = unit.repeat(unit.isEmpty() ? 0 : (1 << 16) / unit.length()).getBytes(ISO_8859_1);
    List<InputStream> parts = new ArrayList<>();
    parts.add(new ByteArrayInputStream(start.getBytes(ISO_8859_1)));
    for (int i = 0; i < bytes >> 16; i++) {
      parts.add(new ByteArrayInputStream(run));
    }
    return new SequenceInputStream(Collections.enumeration(parts));
  }
}
