package phasor.master.job;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.http.FiniteNumbers;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/**
 * Turns a job's values into the JSON that is stored. Unknown fields are passed over in reading, so
 * masters of two versions can share a queue. The mapper is not the API's, which would write an
 * infinity in a checkpoint as null.
 */
@Component
class JobCodec {
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .build();

  private final long maxResultBytes;

  JobCodec(JobSettings settings) {
    maxResultBytes = settings.maxResultSize().toBytes();
  }

  byte[] write(Object value) {
    return JSON.writeValueAsBytes(value);
  }

  /** Empty if the JSON does not fit. Jackson's exception would quote data, so it is dropped. */
  <T> Optional<T> read(byte[] json, Class<T> type) {
    try {
      return Optional.of(JSON.readValue(json, type));
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  /** A digest of what a request means, whatever its layout and the order of its fields. */
  byte[] fingerprint(String type, String profile, Object request) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      JSON.writeValue(
          new DigestOutputStream(OutputStream.nullOutputStream(), digest),
          List.of(type, profile, request));
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256.", e);
    }
  }

  /**
   * Throws a {@link ApiException} if the result is too large or holds a number that is not finite.
   */
  byte[] writeResult(Object result) {
    var json =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            if ((long) count + length > maxResultBytes) {
              throw ApiException.tooLarge(
                  ("The result is larger than %d bytes. Split the job, or raise"
                          + " phasor.jobs.max-result-size.")
                      .formatted(maxResultBytes));
            }
            super.write(bytes, offset, length);
          }
        };
    try (JsonGenerator out = new FiniteNumbers(JSON.createGenerator(json), JobCodec::overflow)) {
      JSON.writeValue(out, result);
    }
    return json.toByteArray();
  }

  private static void overflow() {
    throw ApiException.unprocessable(
        "The result holds a number beyond the range of a double. Scale the inputs down.");
  }
}
