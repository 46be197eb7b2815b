package phasor.table.format;

import java.io.IOException;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.TextEncoding;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** A JSON file's tokens, within the upload's limits, and the cells that they make. */
public final class JsonTokens {
  private static final int EXACT_DIGITS = 15;

  private JsonTokens() {}

  static JsonParser parser(UploadedFile source) throws IOException {
    UploadLimits limits = source.limits();
    return JsonFactory.builder()
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(limits.maxJsonDepth())
                .maxStringLength(limits.maxLineLength())
                .maxNameLength(UploadLimits.LONGEST_NAME)
                .build())
        .enable(
            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA)
        .build()
        .createParser(ObjectReadContext.empty(), source.text());
  }

  /** Adds the values from the current one to the end of their array. */
  static Row cells(JsonParser parser, Row row) {
    for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
      cell(parser, row, row.size());
    }
    return row;
  }

  static void cell(JsonParser parser, Row row, int column) {
    JsonToken token = parser.currentToken();
    if (token.isStructStart()) {
      parser.skipChildren();
      row.set(column, Row.NESTED);
    } else if (token == JsonToken.VALUE_NUMBER_FLOAT
        || (token == JsonToken.VALUE_NUMBER_INT && parser.getStringLength() <= EXACT_DIGITS)) {
      row.set(column, parser.getDoubleValue());
    } else if (token == JsonToken.VALUE_STRING) {
      row.setQuoted(column, parser.getString());
    } else {
      row.set(column, parser.getString());
    }
  }

  /** Words a parser's failure. Its own message is not used, because it quotes the data. */
  public static TableException explain(JacksonException failure, UploadLimits limits) {
    if (failure instanceof JacksonIOException) {
      return TextEncoding.broken();
    }
    if (failure instanceof StreamConstraintsException) {
      return failure.getOriginalMessage().contains("nesting depth")
          ? UploadLimits.exceeded(
              "The JSON has more levels", limits.maxJsonDepth(), "max-json-depth")
          : TableException.tooLarge(
              "A key, number or text in the JSON is longer than the limit. Shorten it.");
    }
    TokenStreamLocation at = failure.getLocation();
    String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    boolean ends =
        failure instanceof UnexpectedEndOfInputException
            || failure.getOriginalMessage().contains("end-of-input");
    return TableException.malformed(
        ends
            ? "The JSON is cut short" + place + ". Copy or export the file again."
            : "The JSON is not valid" + place + ". Fix it, or pass format=csv if it is not JSON.");
  }
}
