package phasor.master;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the master answered. */
public record Reply(int status, HttpHeaders headers, byte[] body) {
  public String text() {
    return new String(body, UTF_8);
  }

  public JsonNode json() {
    return JsonMapper.shared().readTree(body);
  }

  /** A header's value, or "" if there is none. */
  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  /** Asserts the status and gives the body. */
  public JsonNode expect(int expected) {
    assertThat(status).as("the status of %s", text()).isEqualTo(expected);
    return json();
  }

  /** Asserts a problem document with this status and gives its detail. */
  public String problem(int expected) {
    JsonNode problem = expect(expected);
    assertThat(header("Content-Type")).startsWith("application/problem+json");
    assertThat(problem.path("status").asInt()).isEqualTo(expected);
    assertThat(problem.required("code").asString()).matches("[a-z-]+");
    return problem.required("detail").asString();
  }
}
