package phasor.node.evaluate;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;
import static java.util.stream.Collectors.joining;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.node.http.NodeApiException;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** An {@link Evaluation} as JSON has it. */
@Schema(name = "Evaluation", description = "Give the share X either in share or in stored.")
record JsonEvaluation(
    @Schema(
            requiredMode = REQUIRED,
            allowableValues = {
              "times",
              "transpose-times",
              "gram-times",
              "gram",
              "polynomial",
              "weighted-gram"
            },
            description =
                "X·w, Xᵀ·r or Xᵀ·X·w for each row of the operand; b·Xᵀ·X for its one entry b;"
                    + " a polynomial of each entry of X, with the operand as coefficients,"
                    + " constant first; or Xᵀ·diag(d)·X for its one row d.")
        @Nullable String operation,
    @Nullable JsonMatrix share,
    @Nullable StoredBlocks stored,
    @Schema(requiredMode = REQUIRED) @Nullable JsonMatrix operand,
    @Schema(description = "Wide arithmetic needs it, and answers modulo 2^(52·limbs), signed.")
        @Nullable Integer limbs,
    @Schema(description = "False leaves out the result's imaginary part. True by default.")
        @Nullable Boolean complex) {
  static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build();

  @Schema(description = "Blocks that the node holds, stacked in this order.")
  record StoredBlocks(
      @Schema(requiredMode = REQUIRED) @Nullable UUID share,
      @Schema(requiredMode = REQUIRED) @Nullable List<Integer> blocks) {}

  /** Reads a request. Jackson's own messages quote the body, so none is passed on. */
  static Evaluation parse(byte[] body, long mostBytes) {
    JsonEvaluation request;
    try {
      request = JSON.readValue(body, JsonEvaluation.class);
    } catch (UnrecognizedPropertyException e) {
      throw NodeApiException.malformed("The field \"" + path(e) + "\" is unknown. Remove it.");
    } catch (JacksonException e) {
      if (e instanceof DatabindException && !path(e).isEmpty()) {
        throw NodeApiException.malformed(
            "The field \"" + path(e) + "\" is malformed. See /v3/api-docs.");
      }
      request = null;
    }
    if (request == null) {
      throw NodeApiException.malformed(
          "The body is not one JSON object. Send a frame as application/octet-stream.");
    }
    return request.toEvaluation(mostBytes);
  }

  private static String path(JacksonException e) {
    return e.getPath().stream()
        .map(JacksonException.Reference::getPropertyName)
        .filter(Objects::nonNull)
        .collect(joining("."));
  }

  private Evaluation toEvaluation(long mostBytes) {
    Operation named = named();
    if (operand == null) {
      throw NodeApiException.malformed("The field \"operand\" is missing.");
    }
    Share factor = operand.toShare("operand", mostBytes);
    if (limbs == null && factor instanceof WideMatrix) {
      throw NodeApiException.malformed(
          "Say in \"limbs\" how many limbs of 52 bits the result should have.");
    }
    return new Evaluation(
        named, source(mostBytes), factor, limbs == null ? 1 : limbs, complex == null || complex);
  }

  private Operation named() {
    for (Operation candidate : Operation.values()) {
      if (name(candidate).equals(operation)) {
        return candidate;
      }
    }
    String names = Arrays.stream(Operation.values()).map(o -> name(o)).collect(joining(", "));
    throw NodeApiException.malformed("The field \"operation\" must be one of " + names + ".");
  }

  static String name(Operation operation) {
    return operation.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private Evaluation.Source source(long mostBytes) {
    if (share != null && stored == null) {
      return new Evaluation.Inline(share.toShare("share", mostBytes));
    }
    if (share != null || stored == null) {
      throw NodeApiException.malformed("Give exactly one of the fields \"share\" and \"stored\".");
    }
    if (stored.share == null || stored.blocks == null || stored.blocks.contains(null)) {
      throw NodeApiException.malformed(
          "\"stored\" needs a share's id and a list of block numbers.");
    }
    return new Evaluation.Stored(stored.share, stored.blocks);
  }
}
