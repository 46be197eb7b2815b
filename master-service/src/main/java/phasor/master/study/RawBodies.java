package phasor.master.study;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import phasor.master.http.ApiException;

/** Bodies whose exact bytes matter, because they are hashed or signed. */
final class RawBodies {
  private RawBodies() {}

  /**
   * @param what such as "A plan"
   */
  static byte[] read(HttpServletRequest request, int most, String what) throws IOException {
    if (request.getContentLengthLong() <= most) {
      byte[] body = request.getInputStream().readNBytes(most + 1);
      if (body.length <= most) {
        return body;
      }
    }
    throw ApiException.tooLarge("%s may have %d bytes. Send less.".formatted(what, most));
  }

  static void write(HttpServletResponse response, String type, byte[] body) throws IOException {
    response.setContentType(type);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
