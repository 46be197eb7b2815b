package phasor.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import phasor.cluster.MasterProcess;
import phasor.cluster.NodeProcess;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Plain HTTP to a master or a node, with no retries to hide anything. A body is sent as it is if it
 * is a {@code byte[]}, as JSON text if it is a string, and else is turned into JSON.
 */
public final class Api {
  public static final JsonMapper JSON = JsonMapper.shared();

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final String base;
  private final String token;

  public Api(String base, String token) {
    this.base = base;
    this.token = token;
  }

  /** Paths are under {@code /api/v1}. */
  public static Api of(MasterProcess master) {
    return new Api(master.url() + "/api/v1", master.token());
  }

  public static Api of(NodeProcess node) {
    return new Api(node.url().toString(), node.token());
  }

  /** An answer of any status. */
  public record Reply(int status, HttpHeaders headers, byte[] body) {
    public String text() {
      return new String(body, UTF_8);
    }

    public JsonNode json() {
      return JSON.readTree(body);
    }

    /** The JSON of an answer that must have this status. */
    public JsonNode expect(int expected) {
      assertThat(status).as(this::text).isEqualTo(expected);
      return json();
    }

    /** The detail of an answer that must be a problem of this status. */
    public String problem(int expected) {
      JsonNode problem = expect(expected);
      assertThat(headers.firstValue("Content-Type").orElse("")).contains("problem+json");
      return problem.get("detail").asString();
    }
  }

  /** Sends a request. The body may be null; headers are names and values in turn. */
  public Reply call(String method, String path, Object body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(Duration.ofMinutes(5))
            .header("Authorization", "Bearer " + token);
    if (body == null) {
      request.method(method, BodyPublishers.noBody());
    } else if (body instanceof byte[] bytes) {
      request.header("Content-Type", "application/octet-stream");
      request.method(method, BodyPublishers.ofByteArray(bytes));
    } else {
      String json = body instanceof String text ? text : JSON.writeValueAsString(body);
      request.header("Content-Type", "application/json");
      request.method(method, BodyPublishers.ofString(json));
    }
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    try {
      var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      return new Reply(response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The JSON of a GET that must succeed. */
  public JsonNode get(String path) {
    return call("GET", path, null).expect(200);
  }

  public Reply post(String path, Object body) {
    return call("POST", path, body);
  }

  public Reply delete(String path) {
    return call("DELETE", path, null);
  }

  /** Uploads a file's content, with a query such as {@code label=y}, and gives the dataset's id. */
  public String upload(byte[] content, String query) {
    return post("/datasets?" + query, content).expect(201).get("id").asString();
  }

  public String upload(String content, String query) {
    return upload(content.getBytes(UTF_8), query);
  }

  public String upload(Path file, String query) {
    try {
      return upload(Files.readAllBytes(file), query);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Creates a profile, and gives its new name. */
  public String profile(Map<String, ?> fields) {
    Map<String, Object> body = new HashMap<>(fields);
    body.put("name", "p" + UUID.randomUUID().toString().substring(0, 8));
    return post("/profiles", body).expect(201).get("name").asString();
  }

  /** Submits a job, and gives its id. */
  public String submit(String type, Map<String, ?> fields) {
    Map<String, Object> body = new HashMap<>(fields);
    body.put("type", type);
    return post("/jobs", body).expect(202).get("id").asString();
  }

  public JsonNode job(String id) {
    return get("/jobs/" + id);
  }

  /** Waits for a job to end in any way, and gives the job. */
  public JsonNode ended(String id) {
    return Wait.until(
        "job " + id + " to end",
        () -> job(id),
        job -> !job.get("state").asString().matches("queued|running"));
  }

  /** Waits for a job that must succeed, and gives its result. */
  public JsonNode result(String id) {
    JsonNode job = ended(id);
    assertThat(job.get("state").asString()).as(job::toString).isEqualTo("succeeded");
    return get("/jobs/" + id + "/result");
  }

  public JsonNode run(String type, Map<String, ?> fields) {
    return result(submit(type, fields));
  }

  public static double[] vector(JsonNode array) {
    return JSON.treeToValue(array, double[].class);
  }

  public static double[][] matrix(JsonNode array) {
    return JSON.treeToValue(array, double[][].class);
  }
}
