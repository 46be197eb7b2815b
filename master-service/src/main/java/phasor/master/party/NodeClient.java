package phasor.master.party;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import phasor.master.party.NodeFault.Kind;
import phasor.share.Share;
import phasor.wire.BlockFrames;
import phasor.wire.FrameHeader;
import phasor.wire.Frames;

/**
 * One compute node, and the calls that it serves. A call fails with a {@link NodeFault}, and
 * cancelling it closes its connection.
 */
public final class NodeClient {
  private static final Logger LOG = LoggerFactory.getLogger(NodeClient.class);
  private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(3);
  private static final Duration LIST_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration STORE_TIMEOUT = Duration.ofSeconds(30);

  /** What a node says of itself. The epoch changes whenever it may have lost a block. */
  record Identity(
      String party,
      String instance,
      String epoch,
      String kernel,
      @Nullable String studyKey,
      @Nullable Integer protocol) {
    Identity {
      Objects.requireNonNull(party);
      Objects.requireNonNull(instance);
      Objects.requireNonNull(epoch);
      kernel = "vector".equals(kernel) ? kernel : "scalar";
      studyKey = studyKey != null && studyKey.matches("[\\w:-]{1,200}") ? studyKey : null;
    }
  }

  private record Shares(List<UUID> shares) {}

  private record Blocks(List<Integer> blocks) {}

  private record Receipt(@Nullable String sha256) {}

  private interface Reader<T> {
    T read(InputStream body) throws IOException;
  }

  private final String name;
  private final Party party;
  private final URI url;
  private final HttpHost host;
  private final String basePath;
  private final Set<CompletableFuture<?>> calls = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Identity identity;
  private volatile @Nullable String trouble = "has not been reached yet";
  private volatile long lastAnswer = System.nanoTime();

  /** With an {@code address}, that is what is dialled, and the URL's host is what TLS verifies. */
  NodeClient(String name, Party party, URI url, @Nullable InetAddress address) {
    this.name = name;
    this.party = party;
    this.url = url;
    host = new HttpHost(url.getScheme(), address, url.getHost(), url.getPort());
    basePath = url.getRawPath().replaceFirst("/+$", "");
  }

  public String name() {
    return name;
  }

  public Party party() {
    return party;
  }

  URI url() {
    return url;
  }

  @Nullable Identity identity() {
    return identity;
  }

  /** Whether both addresses last led to the same data directory. */
  boolean isSameReplica(NodeClient other) {
    Identity mine = identity;
    Identity theirs = other.identity;
    return mine != null && theirs != null && mine.instance().equals(theirs.instance());
  }

  /** Its public key for studies, as it last stated it. A node of release 0.1.0 has none. */
  public @Nullable String studyKey() {
    Identity known = identity;
    return known == null ? null : known.studyKey();
  }

  /** Whether it last said that it takes no seeds and no half rounds, as in release 0.1.0. */
  boolean outOfDate() {
    Identity known = identity;
    return known != null && Objects.requireNonNullElse(known.protocol(), 1) < BlockFrames.PROTOCOL;
  }

  /** Why it is down, or null if it is up. */
  @Nullable String trouble() {
    return trouble;
  }

  /** Answers an evaluation frame with a share of this shape. It has no time limit of its own. */
  public CompletableFuture<Share> evaluate(byte[] request, FrameHeader shape) {
    long start = System.nanoTime();
    return call(
        "POST",
        "/evaluate",
        request,
        body -> {
          Share answer = Frames.read(frame(body, shape));
          party.meters().answered(System.nanoTime() - start);
          return answer;
        });
  }

  /** Answers a study's envelopes with a signed sum of this length. */
  public CompletableFuture<byte[]> studySum(byte[] request, int length) {
    return store(
        "POST",
        "/study-sums",
        request,
        body -> {
          byte[] sum = body.readNBytes(length);
          party.meters().received(sum.length);
          if (sum.length < length) {
            throw new IllegalArgumentException("It is too short.");
          }
          return sum;
        });
  }

  public CompletableFuture<List<UUID>> shares() {
    return store(
        "GET", "/shares", null, in -> listed(NodeResponseReader.json(in, Shares.class).shares()));
  }

  public CompletableFuture<List<Integer>> blocks(UUID share) {
    Reader<List<Integer>> reader = in -> listed(NodeResponseReader.json(in, Blocks.class).blocks());
    return limited(call("GET", "/shares/" + share, null, reader), LIST_TIMEOUT);
  }

  /** Stores a block; a durable one is on disk when this completes. */
  public CompletableFuture<?> put(UUID share, int block, byte[] frame, boolean durable) {
    String path = path(share, block) + (durable ? "?durable=true" : "");
    return store("PUT", path, frame, in -> NodeResponseReader.json(in, Receipt.class));
  }

  /** Durably stores a block of {@code base} plus the frame, and gives the sum's SHA-256 in hex. */
  public CompletableFuture<String> putSum(UUID share, int block, UUID base, byte[] frame) {
    return store(
        "PUT",
        path(share, block) + "?durable=true&addTo=" + base,
        frame,
        in -> {
          String digest = NodeResponseReader.json(in, Receipt.class).sha256();
          if (digest == null || !digest.matches("[0-9a-f]{64}")) {
            throw new IllegalArgumentException("It has no checksum.");
          }
          return digest;
        });
  }

  public CompletableFuture<byte[]> get(UUID share, int block, FrameHeader shape) {
    return store("GET", path(share, block), null, body -> frame(body, shape));
  }

  /** A block as it was sent, which may be a seed frame. */
  public CompletableFuture<Share> getBlock(UUID share, int block, FrameHeader shape) {
    return store("GET", path(share, block), null, body -> NodeResponseReader.block(body, shape));
  }

  public CompletableFuture<?> delete(UUID share) {
    return store("DELETE", "/shares/" + share, null, InputStream::read);
  }

  public CompletableFuture<?> delete(UUID share, int block) {
    return store("DELETE", path(share, block), null, InputStream::read);
  }

  /** Asks the node who it is, and takes it as up or down by its answer. */
  CompletableFuture<?> probe() {
    long asked = System.nanoTime();
    return limited(
            call("GET", "/identity", null, in -> NodeResponseReader.json(in, Identity.class)),
            PROBE_TIMEOUT)
        .handle(
            (stated, fault) -> {
              if (fault == null) {
                identified(stated);
              } else if (!onlyBusy(fault, asked)) {
                down(String.valueOf(fault.getMessage()).replace(name + " ", ""));
              }
              return this;
            });
  }

  /** A node that answered other calls while its probe waited has not frozen. */
  private boolean onlyBusy(Throwable fault, long asked) {
    return fault instanceof NodeFault late && late.kind() == Kind.SLOW && lastAnswer - asked > 0;
  }

  void identified(Identity stated) {
    if (!stated.party().equals(party.name())) {
      down("says that it belongs to party " + NodeResponseReader.plain(stated.party()));
      return;
    }
    synchronized (party) {
      for (NodeClient other : party.answering()) {
        Identity known = other.identity;
        // With the same epoch it is one process at two addresses, and not a copy of its disk.
        if (other != this
            && known != null
            && known.instance().equals(stated.instance())
            && !known.epoch().equals(stated.epoch())) {
          down("has the same data directory as " + other.name);
          return;
        }
      }
      if (trouble != null || !stated.equals(identity)) {
        LOG.info("{} is up", name);
        identity = stated;
        trouble = null;
        party.changed();
      }
    }
  }

  /** Takes the node out of use until it answers a probe, and ends every call that waits on it. */
  void down(String reason) {
    synchronized (party) {
      boolean wasUp = trouble == null;
      if (!reason.equals(trouble)) {
        LOG.warn("{} is down: it {}", name, reason);
      }
      trouble = reason;
      if (wasUp) {
        party.changed();
      }
    }
    calls.forEach(call -> call.completeExceptionally(new NodeFault(this, Kind.DOWN, reason)));
    party.link().closeIdle();
  }

  private static String path(UUID share, int block) {
    return "/shares/" + share + "/blocks/" + block;
  }

  private static <T> List<T> listed(@Nullable List<T> items) {
    if (items == null || items.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("It has no list.");
    }
    return items;
  }

  private byte[] frame(InputStream body, FrameHeader shape) throws IOException {
    byte[] frame = NodeResponseReader.frame(body, shape);
    party.meters().received(frame.length);
    return frame;
  }

  private <T> CompletableFuture<T> store(
      String method, String path, byte @Nullable [] body, Reader<T> reader) {
    return limited(call(method, path, body, reader), STORE_TIMEOUT);
  }

  private <T> CompletableFuture<T> limited(CompletableFuture<T> call, Duration limit) {
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>().completeOnTimeout(true, limit.toMillis(), MILLISECONDS);
    String what = "did not answer within " + limit.toSeconds() + " s";
    late.thenRunAsync(
        () -> call.completeExceptionally(new NodeFault(this, Kind.SLOW, what)),
        party.link().executor());
    call.whenComplete((result, fault) -> late.cancel(false));
    return call;
  }

  private <T> CompletableFuture<T> call(
      String method, String path, byte @Nullable [] body, Reader<T> reader) {
    HttpUriRequestBase request = new HttpUriRequestBase(method, URI.create(basePath + path));
    if (body != null) {
      request.setEntity(new ByteArrayEntity(body, ContentType.APPLICATION_OCTET_STREAM));
      party.meters().sent(body.length);
    }
    CompletableFuture<T> call = new CompletableFuture<>();
    calls.add(call);
    call.whenComplete(
        (result, fault) -> {
          calls.remove(call);
          if (fault != null) {
            request.cancel();
          }
        });
    party.link().executor().execute(() -> perform(request, reader, call));
    return call;
  }

  private <T> void perform(
      HttpUriRequestBase request, Reader<T> reader, CompletableFuture<T> call) {
    try {
      call.complete(exchange(request, reader));
    } catch (NodeFault fault) {
      call.completeExceptionally(fault);
    } catch (IllegalArgumentException e) {
      call.completeExceptionally(
          new NodeFault(this, Kind.WRONG, "sent a malformed answer. " + e.getMessage()));
    } catch (IOException | RuntimeException e) {
      if (!call.isDone()) {
        String cause = NodeResponseReader.plain(String.valueOf(e.getMessage()));
        down(
            e instanceof SSLException
                ? "failed the TLS handshake: " + cause
                : "cannot be reached: " + cause);
      }
    } finally {
      call.completeExceptionally(new NodeFault(this, Kind.DOWN, "could not be called"));
    }
  }

  private <T> T exchange(HttpUriRequestBase request, Reader<T> reader) throws IOException {
    ClassicHttpResponse response = party.link().send(host, request);
    InputStream body =
        response.getEntity() == null
            ? InputStream.nullInputStream()
            : response.getEntity().getContent();
    if (response.getCode() / 100 != 2) {
      throw refusal(response.getCode(), NodeResponseReader.detail(body));
    }
    T value = reader.read(body);
    // The end of the body frees the connection. Closing the response would read an endless one.
    if (body.read() != -1) {
      throw new IllegalArgumentException("It goes on past its end.");
    }
    lastAnswer = System.nanoTime();
    return value;
  }

  private NodeFault refusal(int status, String detail) {
    return switch (status) {
      case 401, 403 -> new NodeFault(this, Kind.DOWN, "refuses its party's token");
      case 404 -> new NodeFault(this, Kind.MISSING, "lacks what was asked for");
      case 410 -> new NodeFault(this, Kind.DAMAGED, "found a block of its share damaged");
      case 400 ->
          new NodeFault(
              this,
              Kind.REFUSED,
              "refused: "
                  + detail
                  + (outOfDate()
                      ? " It runs an older release: upgrade the nodes before the master."
                      : ""));
      case 413, 422, 507 -> new NodeFault(this, Kind.REFUSED, "refused: " + detail);
      default ->
          new NodeFault(this, Kind.DOWN, ("answered HTTP " + status + ". " + detail).strip());
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
