package phasor.owner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An owner's calls, against a server that misbehaves. */
class StudyMasterTest {
  private static final String PATH =
      "/api/v1/studies/" + "a".repeat(64) + "/owner#" + "t".repeat(43);

  private final AtomicInteger calls = new AtomicInteger();
  private HttpServer server;

  private StudyMaster master(HttpHandler handler) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 4);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            calls.incrementAndGet();
            handler.handle(exchange);
          }
        });
    server.start();
    String invitation = "http://127.0.0.1:" + server.getAddress().getPort() + PATH;
    return new StudyMaster(Invitation.parse(invitation, false), note -> {});
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.stop(0);
    }
  }

  @Test
  void plainHttpToAnotherMachineNeedsAFlagAndNoMessageShowsTheToken() {
    for (String host : new String[] {"phasor.example", "127.0.0.1.example"}) {
      assertThatThrownBy(() -> Invitation.parse("http://" + host + PATH, false))
          .hasMessageContaining("--allow-http");
    }
    assertThat(Invitation.parse("http://phasor.example" + PATH, true).toString())
        .doesNotContain("tttt");
    assertThat(Invitation.parse(" https://phasor.example/base" + PATH + "\r\n", false).token())
        .hasSize(43);
    assertThatThrownBy(() -> Invitation.parse("https://phasor.example" + PATH + "?", false))
        .hasMessageStartingWith("That is no invitation")
        .hasMessageNotContaining("tttt");
  }

  @Test
  void aRedirectIsNotFollowed() throws IOException {
    StudyMaster master =
        master(
            exchange -> {
              exchange.getResponseHeaders().set("Location", "/elsewhere");
              exchange.sendResponseHeaders(302, -1);
            });

    assertThatThrownBy(master::plan).hasMessageContaining("HTTP 302");
    assertThat(calls).hasValue(1);
  }

  @Test
  void anAnswerPastItsLimitIsRefused() throws IOException {
    StudyMaster master =
        master(
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              exchange.getResponseBody().write(new byte[1001]);
            });

    assertThatThrownBy(() -> master.sums(1, 1000)).hasMessageContaining("longer than any true one");
  }

  @Test
  void anOutageIsWaitedOutOnlyOnceTheMasterHasAnswered() throws IOException {
    StudyMaster master =
        master(exchange -> exchange.sendResponseHeaders(calls.get() % 2 == 1 ? 503 : 204, -1));

    assertThatThrownBy(master::plan).hasMessageContaining("cannot be reached");
    master.plan();
    master.send(1, new byte[1]);

    assertThat(calls).hasValue(4);
  }
}
