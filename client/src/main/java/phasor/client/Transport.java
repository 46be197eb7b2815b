package phasor.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import phasor.client.PhasorException.Kind;
import phasor.client.PhasorException.Problem;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Sends requests, and sends them again where that cannot do the work twice. */
final class Transport {
  /** Whether a request may be repeated when it is unknown what became of it. */
  enum Repeat {
    SAFE,
    UNSAFE
  }

  private static final int LONGEST_PROBLEM = 1 << 22;

  private final HttpClient http;
  private final String base;
  private final String token;
  private final Duration patience;

  // Until the master has answered once, silence more likely means a wrong address than a restart.
  private volatile boolean reached;

  Transport(HttpClient http, URI url, String token, Duration patience) {
    if (url.getHost() == null
        || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
      throw new IllegalArgumentException("The master's address must look like https://host:port.");
    }
    if (!token.matches("[!-~]+")) {
      throw new IllegalArgumentException("The token must be printable ASCII without spaces.");
    }
    this.http = http;
    this.base = url.toString().replaceFirst("(/api/v1)?/*(#.*)?$", "");
    this.token = token;
    this.patience = patience;
  }

  HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create(base + "/api/v1" + path))
        .header("Authorization", "Bearer " + token);
  }

  String text(HttpRequest.Builder request, Repeat repeat) {
    return exchange(
        request.build(),
        repeat,
        body -> {
          try (body) {
            return new String(body.readAllBytes(), UTF_8);
          }
        });
  }

  /** The body, still to be read and closed. */
  InputStream stream(HttpRequest.Builder request) {
    return exchange(request.build(), Repeat.SAFE, body -> body);
  }

  private interface Reader<T> {
    T read(InputStream body) throws IOException;
  }

  private <T> T exchange(HttpRequest request, Repeat repeat, Reader<T> reader) {
    long deadline = System.nanoTime() + patience.toNanos();
    for (int attempt = 0; ; attempt++) {
      PhasorException failure;
      Optional<Duration> wait;
      try {
        var response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
        reached = true;
        if (response.statusCode() / 100 == 2) {
          return reader.read(response.body());
        }
        failure = refusal(response);
        wait = waitAfter(response, repeat, attempt);
      } catch (IOException e) {
        boolean unsent = e instanceof ConnectException || e instanceof HttpConnectTimeoutException;
        failure = unreachable(e, unsent);
        boolean again = unsent ? reached : repeat == Repeat.SAFE && (reached || attempt == 0);
        wait = again ? Optional.of(backoff(attempt)) : Optional.empty();
      } catch (InterruptedException e) {
        throw interrupted(e);
      }
      if (wait.isEmpty() || wait.get().toNanos() > deadline - System.nanoTime()) {
        throw failure;
      }
      pause(wait.get());
    }
  }

  private static Optional<Duration> waitAfter(
      HttpResponse<?> response, Repeat repeat, int attempt) {
    Optional<Duration> asked =
        response
            .headers()
            .firstValue("Retry-After")
            .filter(seconds -> seconds.matches("\\d{1,6}"))
            .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)).plus(backoff(0)));
    int status = response.statusCode();
    // The master's own 503 is final unless it says when to come back. A gateway's is not.
    boolean passing = status >= 502 && status <= 504 && (asked.isPresent() || !isProblem(response));
    return status == 429 || (passing && repeat == Repeat.SAFE)
        ? asked.or(() -> Optional.of(backoff(attempt)))
        : Optional.empty();
  }

  private static Duration backoff(int attempt) {
    long most = 100L << Math.min(attempt, 5);
    return Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most));
  }

  private static boolean isProblem(HttpResponse<?> response) {
    return response.headers().firstValue("Content-Type").orElse("").contains("problem+json");
  }

  private PhasorException refusal(HttpResponse<InputStream> response) {
    String detail = "";
    Problem problem;
    try (InputStream body = response.body()) {
      JsonNode document = Json.MAPPER.readTree(body.readNBytes(LONGEST_PROBLEM));
      detail = document.path("detail").asString("");
      problem = detail.isEmpty() ? Problem.NONE : Json.MAPPER.treeToValue(document, Problem.class);
    } catch (IOException | JacksonException e) {
      problem = Problem.NONE;
    }
    return new PhasorException(
        response.statusCode(),
        detail.isEmpty()
            ? "%s answered HTTP %s. Is it a Phasor master?".formatted(base, response.statusCode())
            : detail,
        problem);
  }

  private PhasorException unreachable(IOException cause, boolean unsent) {
    String message =
        unsent
            ? "Nothing answers at %s. Check the address, and that the master runs.".formatted(base)
            : "The connection to %s failed: %s.".formatted(base, cause.getMessage());
    return new PhasorException(Kind.UNREACHABLE, message, cause);
  }

  static void pause(Duration duration) {
    try {
      Thread.sleep(duration.toMillis());
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static PhasorException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new PhasorException(
        Kind.INTERRUPTED, "Interrupted while waiting for the master.", cause);
  }
}
