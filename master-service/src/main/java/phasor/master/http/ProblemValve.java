package phasor.master.http;

import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Answers what Tomcat refuses by itself with a problem document, in place of its HTML page. */
final class ProblemValve extends ErrorReportValve {
  @Override
  protected void report(Request request, Response response, @Nullable Throwable failure) {
    HttpStatus status = HttpStatus.resolve(response.getStatus());
    if (status == null
        || !status.isError()
        || response.getContentWritten() > 0
        || !response.setErrorReported()) {
      return;
    }
    ApiException problem =
        switch (status) {
          case INTERNAL_SERVER_ERROR -> Failures.internal();
          case BAD_REQUEST ->
              ApiException.malformed(
                  "The request is not valid HTTP. Percent-encode its path and query, and keep its"
                      + " headers short.");
          default -> new ApiException(status, status.getReasonPhrase() + ". See /swagger-ui.html.");
        };
    if (status.is4xxClientError() && failure instanceof IOException) {
      problem = Failures.brokenTransfer();
    }
    try {
      ProblemDocument.of(problem).send(response);
      response.finishResponse();
    } catch (IOException | IllegalStateException e) {
      container.getLogger().debug("The client left before it could be told of an error.", e);
    }
  }
}
