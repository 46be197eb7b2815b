package phasor.table.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.spool.Spool;

/** The parts of a zip file, unpacked into a spool and checked against their checksums. */
final class XlsxArchive {
  private static final int MAX_PARTS = 10_000;
  private static final int LONGEST_NAME = 500;

  /** Sheets shrink about tenfold, and a hundredfold if all their cells are alike. */
  private static final int MAX_RATIO = 200;

  private static final int SMALL = 1 << 24;

  private record Span(long from, long to) {}

  private final Spool spool;
  private final Map<String, Span> parts = new HashMap<>();

  XlsxArchive(UploadedFile source) {
    spool = source.scratch();
    try (ZipArchiveInputStream zip = new ZipArchiveInputStream(source.stream(0))) {
      int count = 0;
      for (ZipArchiveEntry entry = zip.getNextEntry(); entry != null; ) {
        // Other methods than these two can ask for any amount of memory.
        boolean plain =
            entry.getMethod() == ZipArchiveEntry.DEFLATED
                || entry.getMethod() == ZipArchiveEntry.STORED;
        if (++count > MAX_PARTS || entry.getName().length() > LONGEST_NAME || !plain) {
          throw damaged();
        }
        long from = spool.size();
        CheckedInputStream checked = new CheckedInputStream(zip, new CRC32());
        spool.append(checked, size -> checkSize(size, source));
        // The checksum may follow the data, and is then known only once the next entry is read.
        ZipArchiveEntry next = zip.getNextEntry();
        if (entry.getCrc() != checked.getChecksum().getValue()) {
          throw damaged();
        }
        parts.put(key(entry.getName()), new Span(from, spool.size()));
        entry = next;
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  boolean has(String name) {
    return parts.containsKey(key(name));
  }

  XlsxXmlCursor open(String name) throws IOException {
    Span span = parts.get(key(name));
    if (span == null) {
      throw damaged();
    }
    return new XlsxXmlCursor(spool.stream(span.from, span.to));
  }

  static TableException damaged() {
    return TableException.malformed(
        "The workbook is damaged or cut short. Copy it or save it again.");
  }

  private static void checkSize(long unpacked, UploadedFile source) {
    source.limits().checkSize(unpacked);
    if (unpacked > SMALL && unpacked > MAX_RATIO * source.bytes().size()) {
      throw TableException.tooLarge(
          "The workbook unpacks to more than the limit of %s times its size. Export it as CSV."
              .formatted(MAX_RATIO));
    }
  }

  private static String key(String name) {
    return name.replace('\\', '/').toLowerCase(Locale.ROOT);
  }
}
