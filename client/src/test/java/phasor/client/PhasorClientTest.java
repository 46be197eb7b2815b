package phasor.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.client.PhasorException.Kind;

/** Against a scripted server, for the faults that a real master does not show on demand. */
class PhasorClientTest {
  private static final HttpHandler HANG_UP = HttpExchange::close;
  private static final JobRequest REQUEST = JobRequest.logisticRegression("d");

  private record Seen(String target, Headers headers, String body) {}

  private final Queue<HttpHandler> script = new ConcurrentLinkedQueue<>();
  private final List<Seen> seen = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private PhasorClient client;
  @TempDir private Path folder;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          seen.add(
              new Seen(exchange.getRequestURI().toString(), exchange.getRequestHeaders(), body));
          script.remove().handle(exchange);
        });
    server.start();
    client =
        new PhasorClient(
            URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"), "t0ken");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private static HttpHandler answer(int status, String json, String... headers) {
    return exchange -> {
      Headers sent = exchange.getResponseHeaders();
      sent.set("Content-Type", status < 400 ? "application/json" : "application/problem+json");
      for (int i = 0; i < headers.length; i += 2) {
        sent.set(headers[i], headers[i + 1]);
      }
      byte[] body = json.replace('\'', '"').getBytes(UTF_8);
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
      exchange.close();
    };
  }

  private static HttpHandler job(String state, String more) {
    return answer(200, "{'id':'j','state':'" + state + "'" + more + "}");
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void aSubmissionIsRepeatedUnderOneKey() {
    script.addAll(
        List.of(
            HANG_UP,
            answer(429, "{'detail':'The queue is full.'}", "Retry-After", "0"),
            answer(502, "Bad gateway", "Content-Type", "text/html"),
            job("queued", ""),
            job("queued", "")));
    assertThat(client.submit(REQUEST).id()).isEqualTo("j");
    client.submit(REQUEST);

    List<String> keys = seen.stream().map(r -> r.headers().getFirst("Idempotency-Key")).toList();
    assertThat(keys.subList(0, 4)).doesNotContainNull().containsOnly(keys.get(0));
    assertThat(keys.get(4)).isNotEqualTo(keys.get(0));
  }

  @Test
  void anUploadThatMayHaveArrivedIsNotRepeated() throws IOException {
    script.addAll(List.of(job("running", ""), HANG_UP, answer(201, "{'id':'twice'}")));
    client.job("j");
    Upload upload = Upload.of(file("a.csv", "x\n1\n"));
    assertThatThrownBy(() -> client.upload(upload))
        .isInstanceOfSatisfying(
            PhasorException.class, e -> assertThat(e.kind()).isEqualTo(Kind.UNREACHABLE));
    assertThat(script).hasSize(1);
  }

  @Test
  void aRefusalCarriesTheMastersDetailAndIsFinal() {
    script.add(answer(503, "{'detail':'Parties 2 and 3 are down.'}"));
    assertThatThrownBy(() -> client.content("d"))
        .hasMessage("Parties 2 and 3 are down.")
        .isInstanceOfSatisfying(PhasorException.class, e -> assertThat(e.status()).hasValue(503));
    assertThat(seen).hasSize(1);
  }

  @Test
  void aRefusalCarriesTheProblemsFieldsIfItHasAny() {
    script.add(
        answer(
            422,
            "{'detail':'No.','code':'bad-cell','row':7,'columns':['a'],'cures':[{'ignore':'a'}]}"));
    script.add(answer(422, "{'detail':'From an older master.'}"));
    assertThatThrownBy(() -> client.job("j"))
        .isInstanceOfSatisfying(
            PhasorException.class,
            e -> {
              assertThat(e.code()).hasValue("bad-cell");
              assertThat(e.row()).hasValue(7);
              assertThat(e.columns()).containsExactly("a");
              assertThat(e.cures()).containsExactly(Map.of("ignore", "a"));
            });
    assertThatThrownBy(() -> client.job("j"))
        .isInstanceOfSatisfying(
            PhasorException.class,
            e -> {
              assertThat(e.code()).isEmpty();
              assertThat(e.cures()).isEmpty();
            });
  }

  @Test
  void itDoesNotWaitPastItsPatience() {
    script.add(answer(429, "{'detail':'Come back tomorrow.'}", "Retry-After", "86400"));
    assertThatThrownBy(() -> client.submit(REQUEST)).hasMessage("Come back tomorrow.");
  }

  @Test
  void waitingOutlastsALostConnectionAndAnUnknownState() {
    script.addAll(
        List.of(
            job("running", ",'progress':0.5"),
            HANG_UP,
            HANG_UP,
            job("paused", ",'progress':0.5"),
            job("succeeded", ",'progress':1")));
    List<Double> progress = new ArrayList<>();
    client.await("j", job -> progress.add(job.progress()));
    assertThat(progress).containsExactly(0.5, 0.5, 1.0);
  }

  @Test
  void aFailedJobThrowsItsReason() {
    script.add(job("failed", ",'error':{'detail':'Training diverged.'}"));
    assertThatThrownBy(() -> client.await("j"))
        .hasMessage("Training diverged.")
        .isInstanceOfSatisfying(
            PhasorException.class, e -> assertThat(e.kind()).isEqualTo(Kind.JOB_FAILED));
  }

  @Test
  void listsFollowTheCursorAndTolerateNewAndAbsentFields() {
    script.add(answer(200, "{'items':[{'id':'a','classes':null,'novel':{'x':[1]}}],'next':'c&1'}"));
    script.add(answer(200, "{'items':[{'id':'b'}],'next':null}"));
    List<Dataset> datasets = client.datasets();
    assertThat(datasets).extracting(Dataset::id).containsExactly("a", "b");
    assertThat(datasets).allSatisfy(dataset -> assertThat(dataset.classes()).isEmpty());
    assertThat(seen.get(1).target()).isEqualTo("/api/v1/datasets?limit=100&cursor=c%261");
  }

  @Test
  void namesAndIdsStayText() throws IOException {
    script.addAll(List.of(answer(201, "{'id':'d'}"), job("queued", "")));
    client.upload(
        Upload.of(file("a b\n.csv", "x\n1\n")).label("y&storage=x").ignore(List.of("id, old")));
    client.job("../nodes?x");
    assertThat(seen)
        .extracting(Seen::target)
        .containsExactly(
            "/api/v1/datasets?name=a%20b%20.csv&label=y%26storage%3Dx&ignore=id%2C%20old&ignore=id%2C%20old",
            "/api/v1/jobs/%2E%2E%2Fnodes%3Fx");
    assertThat(seen.get(0).body()).isEqualTo("x\n1\n");
    assertThat(seen.get(0).headers().getFirst("Authorization")).isEqualTo("Bearer t0ken");
  }

  @Test
  void somethingThatIsNoMasterIsNamedAsSuch() {
    script.add(answer(200, "<html>secret</html>"));
    assertThatThrownBy(() -> client.job("j"))
        .hasMessageContaining("Phasor master")
        .hasMessageNotContaining("secret");
  }

  @Test
  void aBadTokenIsRefusedWithoutBeingQuoted() {
    assertThatThrownBy(() -> new PhasorClient(URI.create("http://127.0.0.1:1"), "se\ncret"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("cret");
  }
}
