package phasor.node.study;

import static org.springframework.http.MediaType.APPLICATION_OCTET_STREAM_VALUE;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import phasor.node.http.NodeApiException;
import phasor.study.envelope.EnvelopeAdder;
import phasor.study.envelope.ProtocolViolation;
import phasor.study.envelope.SumRequest;
import phasor.study.plan.InvalidPlanException;

/** The only route that can open an envelope. It stores and logs nothing. */
@RestController
@Tag(name = "Studies", description = "Adds the shares of a study's owners.")
class StudySumController {
  /** A request takes up to twice its length in memory. */
  private final Semaphore places = new Semaphore(2, true);

  private final EnvelopeAdder adder;

  StudySumController(StudyKeyFile key) {
    adder = new EnvelopeAdder(key.secret());
  }

  @PostMapping("/study-sums")
  @Operation(
      summary = "Add one envelope from every owner of a study",
      description =
          "422 unless the plan is safe, names this node's key, and every owner has signed.",
      requestBody =
          @RequestBody(
              required = true,
              content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE)))
  @ApiResponse(
      responseCode = "200",
      description = "The sum's frame, and this party's signature.",
      content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE))
  void addEnvelopes(HttpServletRequest request, HttpServletResponse response) throws IOException {
    byte[] sum;
    places.acquireUninterruptibly();
    try {
      sum = adder.add(body(request));
    } catch (ProtocolViolation | InvalidPlanException e) {
      throw new NodeApiException(HttpStatus.UNPROCESSABLE_CONTENT, String.valueOf(e.getMessage()));
    } finally {
      places.release();
    }
    response.setContentType(APPLICATION_OCTET_STREAM_VALUE);
    response.setContentLength(sum.length);
    response.getOutputStream().write(sum);
  }

  private static byte[] body(HttpServletRequest request) throws IOException {
    if (request.getContentLengthLong() <= SumRequest.MOST_BYTES) {
      byte[] body = request.getInputStream().readNBytes(SumRequest.MOST_BYTES + 1);
      if (body.length <= SumRequest.MOST_BYTES) {
        return body;
      }
    }
    throw new NodeApiException(
        HttpStatus.CONTENT_TOO_LARGE,
        "No study's request has more than %d bytes.".formatted(SumRequest.MOST_BYTES));
  }
}
