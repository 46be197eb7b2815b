package phasor.master.http;

import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractGenericHttpMessageConverter;
import org.springframework.stereotype.Component;

/**
 * Reads every {@code @RequestBody}. It claims all media types, so that no laxer converter on the
 * classpath gets a turn.
 */
@Component
class JsonBodyReader extends AbstractGenericHttpMessageConverter<Object> {
  private final JsonLimits limits;

  JsonBodyReader(JsonLimits limits) {
    super(MediaType.ALL);
    this.limits = limits;
  }

  @Override
  public Object read(Type type, @Nullable Class<?> controller, HttpInputMessage message)
      throws IOException {
    requireJson(message.getHeaders().getContentType());
    int limit = (int) limits.maxSize().toBytes();
    if (message.getHeaders().getContentLength() > limit) {
      throw tooLarge(limit);
    }
    byte[] bytes = message.getBody().readNBytes(limit + 1);
    if (bytes.length > limit) {
      throw tooLarge(limit);
    }
    JsonBody body = JsonBody.parse(bytes, limits.maxDepth());
    return type == JsonBody.class ? body : body.as(JsonBinding.MAPPER.constructType(type));
  }

  /** A form is what curl calls any body that it is given no type for. */
  private static void requireJson(@Nullable MediaType type) {
    if (type != null
        && !type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
        && !type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)
        && !"json".equals(type.getSubtypeSuffix())) {
      throw Failures.notJson();
    }
  }

  private static ApiException tooLarge(int limit) {
    return new ApiException(
        HttpStatus.CONTENT_TOO_LARGE,
        ("The body is larger than %d bytes. Upload bulk numbers as a dataset, or raise"
                + " phasor.json.max-size.")
            .formatted(limit));
  }

  @Override
  protected Object readInternal(Class<?> type, HttpInputMessage message) throws IOException {
    return read(type, null, message);
  }

  @Override
  protected boolean canWrite(@Nullable MediaType mediaType) {
    return false;
  }

  @Override
  protected void writeInternal(Object value, @Nullable Type type, HttpOutputMessage message) {
    throw new UnsupportedOperationException("This converter only reads.");
  }
}
