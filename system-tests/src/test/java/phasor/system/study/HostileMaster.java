package phasor.system.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import phasor.cluster.NodeProcess;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.envelope.SumRequest;
import phasor.study.key.Sha256;
import phasor.study.plan.StudyPlan;
import phasor.system.Api;
import phasor.system.Wait;
import tools.jackson.databind.JsonNode;

/**
 * A master for one study that does only what a test tells it to. It serves the owners' routes on
 * loopback, has every node's token, and keeps all that it is sent.
 */
public final class HostileMaster implements AutoCloseable {
  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** What the master holds for one owner. */
  private static final class Mailbox {
    final Map<Integer, List<byte[]>> received = new HashMap<>();
    final List<byte[]> released = new ArrayList<>();
    boolean needed = true;
    boolean shutOut;
    boolean left;
  }

  final byte[] planBytes;
  volatile byte[] servedPlan;

  private final List<NodeProcess> nodes;
  private final List<TestOwner> owners;
  private final List<Mailbox> mailboxes;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private long revision = 1;

  public HostileMaster(List<NodeProcess> nodes, List<TestOwner> owners, JsonNode plan) {
    this.nodes = nodes;
    this.owners = owners;
    planBytes = Api.JSON.writeValueAsBytes(plan);
    servedPlan = planBytes;
    mailboxes = owners.stream().map(owner -> new Mailbox()).toList();
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 16);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  public StudyPlan plan() {
    return StudyPlan.parse(planBytes);
  }

  public HostileMaster inviteAll() {
    IntStream.range(0, owners.size()).forEach(this::invite);
    return this;
  }

  /** Starts a run of this owner. */
  TestOwner invite(int owner) {
    return owners
        .get(owner)
        .join(
            "http://127.0.0.1:%d/studies/%s/owner#%016d"
                .formatted(server.getAddress().getPort(), Sha256.of(planBytes), owner));
  }

  /** Every owner's first contribution to a round, once they are all there. */
  public List<Contribution> contributions(int round) {
    return IntStream.range(0, owners.size()).mapToObj(i -> contribution(i, round)).toList();
  }

  Contribution contribution(int owner, int round) {
    awaitAnswersOrEnd(owner, round, 1);
    assertThat(received(owner, round)).as(() -> owners.get(owner).refusal()).isNotEmpty();
    return Contribution.parse(plan(), received(owner, round).get(0));
  }

  /** Waits until the owner has sent this many answers to a round, or its run has ended. */
  List<byte[]> awaitAnswersOrEnd(int owner, int round, int count) {
    Wait.until(
        "an answer or an end",
        () -> received(owner, round).size() >= count || owners.get(owner).hasEnded());
    return received(owner, round);
  }

  synchronized boolean hasLeft(int owner) {
    return mailboxes.get(owner).left;
  }

  /** Posts a node any envelopes, under any plan and header. */
  Api.Reply post(int party, byte[] plan, RoundHeader header, List<byte[]> envelopes) {
    return Api.of(nodes.get(party))
        .post("/study-sums", SumRequest.toBytes(plan, header, envelopes));
  }

  static List<byte[]> envelopes(List<Contribution> contributions, int party) {
    return contributions.stream().map(each -> each.envelopes().get(party)).toList();
  }

  /** Every party's signed sum, as an honest master would get them. */
  SignedSums sums(List<Contribution> contributions) {
    Map<Integer, byte[]> sums = new TreeMap<>();
    for (int party = 0; party < nodes.size(); party++) {
      RoundHeader header = contributions.get(0).header();
      Api.Reply reply = post(party, planBytes, header, envelopes(contributions, party));
      assertThat(reply.status()).as(reply::text).isEqualTo(200);
      sums.put(party, reply.body());
    }
    return new SignedSums(sums);
  }

  /** Does for one round just what an honest master does. */
  public SignedSums runHonestly(int round) {
    SignedSums sums = sums(contributions(round));
    IntStream.range(0, owners.size()).forEach(owner -> release(owner, sums));
    return sums;
  }

  /** Gives this owner these sums for its open round, and opens the next. */
  synchronized void release(int owner, SignedSums sums) {
    mailboxes.get(owner).released.add(sums.toBytes());
    mailboxes.get(owner).needed = true;
    changed();
  }

  /** Ends the owner's run, and then claims that no round has been answered. */
  void crashAndForget(int owner) {
    shutOut(owner);
    synchronized (this) {
      Mailbox mailbox = mailboxes.get(owner);
      mailbox.released.clear();
      mailbox.needed = true;
      mailbox.shutOut = false;
    }
  }

  /** Claims that the open round's contribution has been lost. */
  synchronized void askAgain(int owner) {
    mailboxes.get(owner).needed = true;
    changed();
  }

  private void shutOut(int owner) {
    synchronized (this) {
      mailboxes.get(owner).shutOut = true;
      changed();
    }
    owners.get(owner).awaitAllRuns();
  }

  private synchronized List<byte[]> received(int owner, int round) {
    return List.copyOf(mailboxes.get(owner).received.getOrDefault(round, List.of()));
  }

  private void changed() {
    revision++;
    notifyAll();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String token = exchange.getRequestHeaders().getFirst("Authorization").substring(7);
      byte[] body = exchange.getRequestBody().readAllBytes();
      byte[] answer = answer(Integer.parseInt(token), exchange, body);
      int length = answer == null || answer.length == 0 ? -1 : answer.length;
      exchange.sendResponseHeaders(answer == null ? 403 : 200, length);
      if (length > 0) {
        exchange.getResponseBody().write(answer);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized byte[] answer(int owner, HttpExchange exchange, byte[] body)
      throws InterruptedException {
    Mailbox mailbox = mailboxes.get(owner);
    String last = exchange.getRequestURI().getPath().replaceFirst(".*/", "");
    while (("after=" + revision).equals(exchange.getRequestURI().getQuery())) {
      wait();
    }
    if (mailbox.shutOut) {
      return null;
    }
    if (exchange.getRequestMethod().equals("PUT")) {
      mailbox.received.computeIfAbsent(Integer.parseInt(last), n -> new ArrayList<>()).add(body);
      mailbox.needed = false;
      changed();
      return new byte[0];
    }
    mailbox.left |= last.equals("leave");
    int summed = mailbox.released.size();
    return switch (last) {
      case "plan" -> servedPlan;
      case "leave" -> new byte[0];
      case "owner" ->
          Api.JSON.writeValueAsBytes(
              Map.of(
                  "owner",
                  owners.get(owner).name,
                  "revision",
                  revision,
                  "state",
                  "running",
                  "round",
                  summed + 1,
                  "summed",
                  summed,
                  "needed",
                  mailbox.needed));
      default -> mailbox.released.get(Integer.parseInt(last) - 1);
    };
  }

  @Override
  public void close() {
    IntStream.range(0, owners.size()).forEach(this::shutOut);
    server.stop(0);
    threads.shutdownNow();
  }
}
