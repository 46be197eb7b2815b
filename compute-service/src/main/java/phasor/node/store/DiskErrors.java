package phasor.node.store;

import java.io.IOException;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import phasor.node.http.NodeApiException;

/** Maps I/O errors to HTTP statuses. */
final class DiskErrors {
  private static final Logger LOG = LoggerFactory.getLogger(DiskErrors.class);

  interface Work<T> {
    T run() throws IOException;
  }

  private DiskErrors() {}

  static <T> T attempt(Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw problem(e);
    }
  }

  static NodeApiException problem(Exception fault) {
    LOG.error("The data directory failed: {}", fault.toString());
    // Java gives no error number, only the system's words for it.
    String words = String.valueOf(fault.getMessage()).toLowerCase(Locale.ROOT);
    if (words.contains("no space") || words.contains("enough space") || words.contains("quota")) {
      return new NodeApiException(
          HttpStatus.INSUFFICIENT_STORAGE,
          "The node's disk is full. Delete a dataset, enlarge the disk, or add a replica.");
    }
    return new NodeApiException(
        HttpStatus.SERVICE_UNAVAILABLE,
        "The node cannot use its data directory, which may be full or failing. Its log says why.");
  }
}
