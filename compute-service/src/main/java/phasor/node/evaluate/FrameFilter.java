package phasor.node.evaluate;

import static org.springframework.http.MediaType.APPLICATION_OCTET_STREAM_VALUE;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import phasor.node.NodeSettings;
import phasor.node.http.NodeApiException;
import phasor.node.http.NodeProblemAdvice;
import phasor.share.Evaluation;
import phasor.share.Share;
import phasor.wire.FrameHeader;
import phasor.wire.Frames;

/**
 * Answers evaluation frames, after the token check and ahead of Spring MVC, which would cost a
 * small round more than its work.
 */
@Component
@Order(1)
class FrameFilter extends HttpFilter {
  private static final long serialVersionUID = 1;

  private final transient Evaluations evaluations;
  private final long frameLimit;

  FrameFilter(Evaluations evaluations, NodeSettings settings) {
    this.evaluations = evaluations;
    frameLimit = settings.frameBytes();
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!request.getMethod().equals("POST")
        || !request.getServletPath().equals("/evaluate")
        || !StringUtils.startsWithIgnoreCase(
            request.getContentType(), APPLICATION_OCTET_STREAM_VALUE)) {
      chain.doFilter(request, response);
      return;
    }
    try {
      evaluate(request, response);
    } catch (IOException | RuntimeException e) {
      NodeProblemAdvice.answer(e, response);
    } catch (OutOfMemoryError e) {
      NodeProblemAdvice.answer(new ServletException(e), response);
    }
  }

  private void evaluate(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (request.getContentLengthLong() > frameLimit) {
      throw new NodeApiException(
          HttpStatus.CONTENT_TOO_LARGE,
          "The request has %d bytes, and phasor.node.frame-limit is %d. Ask for less at once."
              .formatted(request.getContentLengthLong(), frameLimit));
    }
    Evaluation evaluation = Frames.readEvaluation(request.getInputStream(), frameLimit);
    Share result = evaluations.evaluate(evaluation, frameLimit);
    response.setContentType(APPLICATION_OCTET_STREAM_VALUE);
    response.setContentLengthLong(FrameHeader.of(result).frameBytes());
    Frames.write(result, response.getOutputStream());
  }
}
