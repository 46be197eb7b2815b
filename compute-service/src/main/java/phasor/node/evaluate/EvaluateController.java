package phasor.node.evaluate;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;
import static org.springframework.http.MediaType.APPLICATION_OCTET_STREAM_VALUE;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import phasor.node.NodeSettings;
import phasor.node.http.NodeApiException;
import phasor.share.Share;

@RestController
@Tag(name = "Evaluation", description = "Polynomial and matrix work on a share.")
class EvaluateController {
  /** JSON is for trying things, and takes many times its length in memory. */
  private static final int JSON_BYTES = 1 << 20;

  private static final String WIDE_PRODUCT =
      """
      {"operation": "times", "limbs": 2,
       "share": {"real": [["100000000000000000001", "2"], ["3", "4"]],
                 "imaginary": [["0", "1"], ["-1", "0"]]},
       "operand": {"real": [["10", "1"]]}}\
      """;

  private static final String FLOAT_POLYNOMIAL =
      """
      {"operation": "polynomial",
       "share": {"real": [[0.5, 2]], "imaginary": [[0, 1]]},
       "operand": {"real": [[1, 0, 2]]}}\
      """;

  private static final String WIDE_GRAM =
      """
      {"operation": "gram", "limbs": 1, "complex": false,
       "share": {"real": [["1", "2"], ["3", "4"], ["5", "6"]]},
       "operand": {"real": [["1"]]}}\
      """;

  private final Evaluations evaluations;
  private final long frameLimit;

  EvaluateController(Evaluations evaluations, NodeSettings settings) {
    this.evaluations = evaluations;
    frameLimit = settings.frameBytes();
  }

  @PostMapping("/evaluate")
  @Operation(
      summary = "Evaluate on a share",
      description = "An evaluation frame is answered with a share frame, and JSON with JSON.",
      requestBody =
          @RequestBody(
              required = true,
              content = {
                @Content(
                    mediaType = APPLICATION_JSON_VALUE,
                    schema = @Schema(implementation = JsonEvaluation.class),
                    examples = {
                      @ExampleObject(name = "X·w, exactly", value = WIDE_PRODUCT),
                      @ExampleObject(name = "1 + 2x² in float64", value = FLOAT_POLYNOMIAL),
                      @ExampleObject(name = "A Gram matrix", value = WIDE_GRAM)
                    }),
                @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE)
              }))
  @ApiResponse(
      responseCode = "200",
      description = "The result. A product has one row for each row of the operand.",
      content = {
        @Content(
            mediaType = APPLICATION_JSON_VALUE,
            schema = @Schema(implementation = JsonMatrix.class)),
        @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE)
      })
  void evaluate(HttpServletRequest request, HttpServletResponse response) throws IOException {
    // Frames never get here: FrameFilter answers them.
    byte[] body = request.getInputStream().readNBytes(JSON_BYTES + 1);
    if (body.length > JSON_BYTES) {
      throw new NodeApiException(
          HttpStatus.CONTENT_TOO_LARGE,
          "JSON may have 1 MB. Send a frame as application/octet-stream.");
    }
    long mostBytes = Math.min(frameLimit, 4L * JSON_BYTES);
    Share result = evaluations.evaluate(JsonEvaluation.parse(body, mostBytes), mostBytes);
    byte[] answer = JsonEvaluation.JSON.writeValueAsBytes(JsonMatrix.of(result));
    response.setContentType(APPLICATION_JSON_VALUE);
    response.setContentLength(answer.length);
    response.getOutputStream().write(answer);
  }
}
