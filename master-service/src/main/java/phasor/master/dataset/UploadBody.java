package phasor.master.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.Locale;
import org.apache.commons.fileupload2.core.DiskFileItem;
import org.apache.commons.fileupload2.core.DiskFileItemFactory;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletFileUpload;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.table.Upload;
import phasor.table.source.UploadLimits;

/**
 * Streams a request's body into an upload. The container would write its parts to disk as they are.
 */
final class UploadBody {
  private UploadBody() {}

  /** Takes in the body, and gives the file's name if the request has one. */
  static @Nullable String receive(HttpServletRequest request, Upload upload, UploadLimits limits) {
    String type = String.valueOf(request.getContentType()).toLowerCase(Locale.ROOT);
    boolean multipart = type.startsWith("multipart/") && type.contains("boundary=");
    limits.checkSize(request.getContentLengthLong());
    try {
      if (multipart) {
        return receiveParts(request, upload);
      }
      upload.receiveFile(request.getInputStream());
      return null;
    } catch (IOException e) {
      throw ApiException.malformed(
          multipart
              ? "The multipart body is cut short or malformed. Send it as curl -F file=@FILE does."
              : "The body broke off or stalled. Send it again, whole.");
    }
  }

  private static @Nullable String receiveParts(HttpServletRequest request, Upload upload)
      throws IOException {
    var parser = new JakartaServletFileUpload<DiskFileItem, DiskFileItemFactory>();
    parser.setHeaderCharset(UTF_8);
    String fileName = null;
    for (FileItemInputIterator parts = parser.getItemIterator(request); parts.hasNext(); ) {
      FileItemInput part = parts.next();
      switch (String.valueOf(part.getFieldName())) {
        case "file" -> {
          fileName = fileName(part);
          upload.receiveFile(part.getInputStream());
        }
        case "labels" -> upload.receiveLabels(part.getInputStream());
        default ->
            throw ApiException.malformed(
                "There is a part %s. Send only the parts \"file\" and \"labels\", and put options in the query."
                    .formatted(ApiException.quote(String.valueOf(part.getFieldName()))));
      }
    }
    return fileName;
  }

  private static @Nullable String fileName(FileItemInput part) {
    try {
      return part.getName();
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
