package phasor.table.format;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import phasor.table.format.parquet.ParquetReader;
import phasor.table.source.RawTable;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/** A kind of file that can be read. To add one, write its reader and list it in {@link #ALL}. */
public record Format(String name, Step<Boolean> recognises, Step<RawTable> open) {
  /** Something that is worked out from a file. */
  @FunctionalInterface
  public interface Step<T> {
    T apply(UploadedFile source) throws IOException;
  }

  /** Tried in this order. Those with a signature come first, and the most lenient last. */
  private static final List<Format> ALL =
      List.of(
          new Format("npy", NpyReader::recognises, NpyReader::open),
          new Format("idx", IdxReader::recognises, IdxReader::open),
          new Format("xlsx", XlsxReader::recognises, XlsxReader::open),
          new Format("parquet", ParquetReader::recognises, ParquetReader::open),
          new Format("arff", ArffReader::recognises, ArffReader::open),
          new Format("json", JsonRowReader::recognises, JsonRowReader::open),
          new Format("libsvm", LibsvmReader::recognises, LibsvmReader::open),
          new Format("csv", CsvReader::recognises, CsvReader::open));

  /** The format that the options name, or else the one that the content shows. */
  public static Format of(UploadedFile source) throws IOException {
    if (source.bytes().size() == 0) {
      throw TableException.malformed(
          "The file is empty. Send it as the request's body, as with curl --data-binary @FILE.");
    }
    UnsupportedFormat.refuseBinary(source);
    String given = source.options().format();
    for (Format format : ALL) {
      if (given == null ? format.recognises.apply(source) : format.name.equalsIgnoreCase(given)) {
        return format;
      }
    }
    String names = ALL.stream().map(Format::name).collect(Collectors.joining(", "));
    throw given == null
        ? TableException.unprocessable(
                "The file is in no format that Phasor reads. Use one of: " + names + ".")
            .code("unsupported-format")
        : TableException.malformed(
                "format cannot be %s. Use one of: %s."
                    .formatted(TableException.quote(given), names))
            .code("malformed-request");
  }
}
