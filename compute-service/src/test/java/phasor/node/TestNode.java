package phasor.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import phasor.share.Evaluation;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.wire.Frames;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A node in this JVM, on a real port. */
public final class TestNode implements AutoCloseable {
  public static final String TOKEN = "the-token-of-the-node-under-test";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public record Answer(int status, String type, byte[] body) {
    public JsonNode json() {
      return JsonMapper.shared().readTree(body);
    }

    public Answer ok() {
      assertThat(status).as(() -> new String(body, UTF_8)).isBetween(200, 204);
      return this;
    }

    public void isProblem(int expected, String words) {
      assertThat(status).as(() -> new String(body, UTF_8)).isEqualTo(expected);
      assertThat(type).isEqualTo("application/problem+json");
      assertThat(json().get("detail").asString()).contains(words);
      assertThat(json().get("code").asString()).matches("[a-z-]+");
    }
  }

  private final ConfigurableApplicationContext context;

  public TestNode(Path data, String... settings) {
    Stream<String> common =
        Stream.of(
            "--server.port=0",
            "--server.address=127.0.0.1",
            "--phasor.node.party=party-1",
            "--phasor.node.data-dir=" + data);
    context =
        new SpringApplicationBuilder(NodeApplication.class)
            .properties("phasor.node.tokens=" + TOKEN)
            .run(Stream.concat(common, Arrays.stream(settings)).toArray(String[]::new));
  }

  /** A matrix of two limbs whose every bit is random. */
  public static WideMatrix random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    WideMatrix matrix = new WideMatrix(rows, columns, 2, true);
    for (int at = 0; at < matrix.size(); at++) {
      matrix.set(
          at / columns, at % columns, new BigInteger(104, random), new BigInteger(104, random));
    }
    return matrix;
  }

  /** A request with only the given headers. */
  public Answer bare(String method, String path, byte[] body, String... headers) {
    String port = context.getEnvironment().getProperty("local.server.port");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, BodyPublishers.ofByteArray(body));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    try {
      HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
      String type = response.headers().firstValue("Content-Type").orElse("");
      return new Answer(response.statusCode(), type, response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public Answer send(String method, String path, String type, byte[] body) {
    return bare(method, path, body, "Authorization", "Bearer " + TOKEN, "Content-Type", type);
  }

  public Answer send(String method, String path) {
    return bare(method, path, new byte[0], "Authorization", "Bearer " + TOKEN);
  }

  public Answer put(String path, byte[] frame) {
    return send("PUT", path, "application/octet-stream", frame);
  }

  public Answer put(UUID share, int block, Share content) {
    return put("/shares/" + share + "/blocks/" + block, Frames.toBytes(content));
  }

  public Answer evaluate(Evaluation request) {
    return send("POST", "/evaluate", "application/octet-stream", Frames.toBytes(request));
  }

  public Answer evaluate(String json) {
    return send("POST", "/evaluate", "application/json", json.getBytes(UTF_8));
  }

  /** The value on the first line of the Prometheus page that starts with this name. */
  public double metric(String name) {
    return new String(send("GET", "/actuator/prometheus").ok().body(), UTF_8)
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    context.close();
  }
}
