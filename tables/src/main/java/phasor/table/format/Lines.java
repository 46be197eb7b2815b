package phasor.table.format;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;

/** A file's lines, under any mix of line ends. Unlike BufferedReader it limits their length. */
final class Lines {
  private final Reader in;
  private final UploadLimits limits;
  private final char[] buffer = new char[1 << 13];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int end;
  private boolean afterReturn;
  private long number;

  Lines(UploadedFile source) throws IOException {
    this.in = source.text();
    this.limits = source.limits();
  }

  /** The number of the line last read, from 1. */
  long number() {
    return number;
  }

  @Nullable String next() throws IOException {
    line.setLength(0);
    if (afterReturn && fill() && buffer[position] == '\n') {
      position++;
    }
    afterReturn = false;
    if (!fill()) {
      return null;
    }
    number++;
    do {
      int stop = position;
      while (stop < end && buffer[stop] != '\n' && buffer[stop] != '\r') {
        stop++;
      }
      line.append(buffer, position, stop - position);
      limits.checkLine(number, line.length());
      position = stop;
      if (stop < end) {
        afterReturn = buffer[position++] == '\r';
        break;
      }
    } while (fill());
    return line.toString();
  }

  private boolean fill() throws IOException {
    if (position == end) {
      position = 0;
      end = Math.max(0, in.read(buffer));
    }
    return position < end;
  }
}
