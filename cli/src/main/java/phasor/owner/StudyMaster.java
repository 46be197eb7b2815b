package phasor.owner;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import phasor.study.plan.StudyLimits;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/**
 * Every call that an owner makes. The master is not trusted, so each answer has a limit, and no
 * redirect is followed. Once it has answered, a master that goes away is waited for.
 */
public final class StudyMaster {
  private static final int MOST_JSON_BYTES = 1 << 17;
  private static final int MOST_DETAIL = 600;
  private static final int CONNECT_MILLIS = 15_000;
  private static final int READ_MILLIS = 60_000;
  private static final long LONGEST_PAUSE_MILLIS = 5_000;

  /** What the master claims. It decides when an owner sends and fetches, and never what. */
  record Status(
      String owner,
      long revision,
      String state,
      int round,
      int summed,
      boolean needed,
      List<String> waitingFor,
      String error) {
    boolean ended() {
      return !state.equals("waiting") && !state.equals("running");
    }
  }

  private final Invitation invitation;
  private final Consumer<String> notes;
  private boolean reached;

  /**
   * @param notes is told when the master goes away
   */
  public StudyMaster(Invitation invitation, Consumer<String> notes) {
    this.invitation = invitation;
    this.notes = notes;
  }

  /** Ends the study for everybody. It gives the master no reason. */
  public void leave() throws IOException {
    reached = false;
    call("POST", "/leave", new byte[0], 0);
  }

  byte[] plan() throws IOException {
    return call("GET", "/plan", null, StudyLimits.MOST_PLAN_BYTES);
  }

  /** Waits a while for another revision than this one, which for 0 is at once. */
  Status status(long after) throws IOException {
    JsonNode json = json(call("GET", "?after=" + after, null, MOST_JSON_BYTES));
    if (!json.path("state").isString()) {
      throw OwnerException.refused("The invitation's address does not answer as a Phasor master.");
    }
    return new Status(
        json.path("owner").asString(""),
        json.path("revision").asLong(0),
        shortened(json.path("state")),
        json.path("round").asInt(0),
        json.path("summed").asInt(0),
        json.path("needed").asBoolean(false),
        json.path("waitingFor").valueStream().map(StudyMaster::shortened).toList(),
        shortened(json.path("error").path("detail")));
  }

  void send(int round, byte[] contribution) throws IOException {
    call("PUT", "/rounds/" + round, contribution, 0);
  }

  byte[] sums(int round, int mostBytes) throws IOException {
    return call("GET", "/rounds/" + round, null, mostBytes);
  }

  static void pause(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private byte[] call(String method, String path, byte @Nullable [] body, int most)
      throws IOException {
    for (long pause = 100; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      try {
        byte[] answer = exchange(method, path, body, most);
        reached = true;
        return answer;
      } catch (IOException e) {
        if (!reached) {
          throw unreachable(e);
        }
        if (pause == 400) {
          notes.accept("The master does not answer. Trying again until it does.");
        }
      }
      pause(pause);
    }
  }

  private byte[] exchange(String method, String path, byte @Nullable [] body, int most)
      throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(invitation.routes() + path).toURL().openConnection();
    http.setRequestMethod(method);
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout(CONNECT_MILLIS);
    http.setReadTimeout(READ_MILLIS);
    http.setRequestProperty("Authorization", "Bearer " + invitation.token());
    http.setRequestProperty("Accept", "*/*");
    if (body != null) {
      http.setRequestProperty("Content-Type", "application/octet-stream");
      http.setDoOutput(true);
      try (OutputStream out = http.getOutputStream()) {
        out.write(body);
      }
    }
    int status = http.getResponseCode();
    if (status / 100 == 2) {
      try (InputStream in = http.getInputStream()) {
        byte[] answer = in.readNBytes(most + 1);
        if (answer.length > most) {
          throw OwnerException.refused("The master's answer is longer than any true one can be.");
        }
        if (answer.length < http.getContentLengthLong()) {
          throw new IOException("its answer was cut short");
        }
        return answer;
      }
    }
    try (InputStream in = http.getErrorStream()) {
      String detail =
          in == null ? "" : shortened(json(in.readNBytes(MOST_JSON_BYTES)).path("detail"));
      if (status == 408 || status == 429 || status >= 500) {
        throw new IOException("it answered HTTP " + status);
      }
      // A round that has closed in the meantime. The next status says what became of it.
      if (status == 409 && method.equals("PUT")) {
        return new byte[0];
      }
      throw OwnerException.refused(
          "The master answered HTTP %d. %s".formatted(status, detail).strip());
    }
  }

  private OwnerException unreachable(IOException cause) {
    String cure =
        cause instanceof SSLException
            ? "If its certificate is from a private authority, name that authority's trust store"
                + " with PHASOR_JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE."
            : "Check the invitation, your proxy settings, and that the master runs.";
    return new OwnerException(
        OwnerException.Kind.UNAVAILABLE,
        "The master at %s cannot be reached: %s. %s"
            .formatted(invitation.routes().getAuthority(), cause.getMessage(), cure));
  }

  private static JsonNode json(byte[] bytes) {
    try {
      return JsonMapper.shared().readTree(bytes);
    } catch (JacksonException e) {
      return MissingNode.getInstance();
    }
  }

  /** One line, so that the master's words cannot pass for this program's. */
  private static String shortened(JsonNode value) {
    String text = value.isString() ? value.stringValue() : "";
    return text.substring(0, Math.min(text.length(), MOST_DETAIL)).replace('\n', ' ');
  }
}
