package phasor.system.privacy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import phasor.cluster.ClusterProcess;
import phasor.cluster.LocalCluster;
import phasor.cluster.NodeProcess;
import phasor.share.Evaluation;
import phasor.system.Api;
import phasor.system.privacy.RecordedJob.Sent;
import phasor.system.proxy.Request;
import phasor.wire.BlockFrames;
import phasor.wire.Frames;

/** Apart from shares, neither the wire nor a log says anything of the data. */
abstract class SilenceChecks {
  private static final String ID = "[0-9a-f-]{36}";
  private static final String TARGET =
      "/identity|/evaluate|/shares(/ID(/blocks/\\d+(\\?(durable=true|addTo=ID|&)+)?)?)?"
          .replace("ID", ID);
  private static final Set<String> HEADERS =
      Set.of(
          "accept",
          "authorization",
          "connection",
          "content-length",
          "content-type",
          "host",
          "phasor-party",
          "user-agent");

  /** The mean of the marked column, and the first digits of all its values. */
  private static final double MEAN = 734_591_268_271_650.0;

  /** Each is too long for chance: a run's random bytes and ids hold one with odds under 1e-9. */
  private static final List<String> MARKS = List.of("zq-marked", "345912682716", "7.34591");

  abstract Wiretap wire();

  @Test
  void twoTablesOfOneShapeMakeTheSameRequests() {
    RecordedJob marked =
        wire().train(wire().api.upload(marked(), "label=5&name=zq-marked"), Map.of(), 2);
    RecordedJob plain = wire().train(wire().upload(100, 1e-9, 2e-9), Map.of(), 2);
    assertThat(outlines(marked)).hasSizeGreaterThan(2).isEqualTo(outlines(plain));
    RecordedJob longer = wire().train(wire().upload(102, 1e-9, 2e-9), Map.of(), 2);
    assertThat(outlines(longer)).as("control").isNotEqualTo(outlines(plain));
  }

  @Test
  void everyRequestSoFarIsAKnownRouteWithNothingButFrames() {
    String dataset = wire().api.upload(marked(), "label=5&name=zq-marked");
    RecordedJob tape = wire().train(dataset, Map.of(), 2);
    assertThat(wire().all()).allMatch(SilenceChecks::bare);
    assertThat(tape.sent()).allMatch(sent -> marksIn(text(sent.request())).isEmpty());
    for (NodeProcess node : wire().cluster.nodes()) {
      assertThat(wire().all())
          .filteredOn(sent -> head(sent.request()).contains(node.token()))
          .isNotEmpty()
          .allMatch(sent -> node.party().equals("party-" + (sent.party() + 1)));
    }
  }

  @Test
  void controlAScaleOrANameIsCaughtInABodyAQueryOrAHeader() {
    Sent put =
        wire().train(wire().upload(10, 1, 2), Map.of(), 1).sent().stream()
            .filter(sent -> sent.request().isPut())
            .findFirst()
            .orElseThrow();
    Request sound = put.request();
    ByteBuffer body = ByteBuffer.allocate(sound.body().length + 8).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(
            List.of(
                sound.withBody(body.put(sound.body()).putDouble(MEAN).array()),
                new Request(
                    "PUT", URI.create(sound.path() + "?name=zq-marked"), Map.of(), sound.body()),
                new Request(
                    "PUT", sound.target(), Map.of("Label", List.of("zq-marked")), sound.body())))
        .noneMatch(request -> bare(new Sent(0, request)))
        .noneMatch(request -> marksIn(text(request)).isEmpty());
  }

  @Test
  void noLogHoldsDataANameOrATokenEvenAfterFailures() throws IOException {
    Api api = wire().api;
    String dataset = api.upload(marked(), "label=5&name=zq-marked");
    String model =
        api.run("logistic-regression", Map.of("dataset", dataset)).get("model").asString();
    String predictions = "/models/" + model + "/predictions";
    api.post(predictions, Map.of("rows", List.of(List.of(MEAN, 1, 2, 3)))).expect(200);
    assertThat(api.call("GET", "/datasets/" + dataset + "/content", null).text())
        .contains("zq-marked");
    Map<String, ?> diverging =
        Map.of("dataset", dataset, "optimizer", "gradient-descent", "learningRate", 1e200);
    assertThat(api.ended(api.submit("logistic-regression", diverging)).get("state").asString())
        .isEqualTo("failed");
    LocalCluster cluster = wire().cluster;
    Api node = Api.of(cluster.node(1));
    String stranger = "Bearer zq-marked-token";
    assertThat(
            List.of(
                api.post(
                    "/datasets?label=5", (marked() + "zq-marked,1,2,3,x\n").getBytes(ISO_8859_1)),
                api.post("/datasets?label=zq-marked-absent", marked().getBytes(ISO_8859_1)),
                api.post(predictions, "{\"rows\": [[734591268271650, \"zq-marked\"]]}"),
                api.post(
                    "/jobs", "{\"type\": \"polynomial\", \"values\": [734591268271650, zq-marked"),
                api.call("GET", "/datasets/zq-marked", null),
                api.call("GET", "/datasets", null, "Authorization", stranger),
                node.call("GET", "/shares", null, "Authorization", stranger),
                node.post("/evaluate", "{\"operation\": \"zq-marked\", \"limbs\": 734591268271650"),
                node.post("/evaluate", marked().getBytes(ISO_8859_1))))
        .allSatisfy(reply -> assertThat(reply.status()).as(reply::text).isBetween(400, 499));

    List<String> tokens = new ArrayList<>(List.of(cluster.master().token()));
    cluster.nodes().forEach(each -> tokens.add(each.token()));
    assertThat(cluster.master().log()).isNotEmptyFile();
    for (ClusterProcess member : cluster.members()) {
      String log = Files.readString(member.log(), ISO_8859_1);
      assertThat(marksIn(log)).as(member.name()).isEmpty();
      assertThat(tokens.stream().filter(log::contains).count()).as(member.name()).isZero();
    }
  }

  /** 100 rows with a mark in every name, label and value of the first column. */
  private static String marked() {
    StringBuilder csv =
        new StringBuilder("zq-marked-a,zq-marked-b,zq-marked-c,zq-marked-d,zq-marked-y\n");
    for (int i = 0; i < 100; i++) {
      long value = (long) MEAN + (i % 2 == 0 ? i / 4 : -(i / 4));
      csv.append("%d,%d,%d,%d,zq-marked-%d\n".formatted(value, i % 3, i % 5, i % 7, i / 7 % 2));
    }
    return csv.toString();
  }

  private static List<String> marksIn(String text) {
    List<String> marks = new ArrayList<>(MARKS);
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      marks.add(
          new String(ByteBuffer.allocate(8).order(order).putDouble(MEAN).array(), ISO_8859_1));
    }
    return marks.stream().filter(text::contains).toList();
  }

  private static String text(Request request) {
    return head(request) + new String(request.body(), ISO_8859_1);
  }

  /** The proxy's own kind of map does not print its entries. */
  private static String head(Request request) {
    return request + " " + new TreeMap<>(request.headers());
  }

  /** Whether there is no room in the request for anything but a route, shapes and shares. */
  private static boolean bare(Sent sent) {
    Request request = sent.request();
    byte[] body = request.body();
    boolean framesOnly =
        request.isEvaluation()
            ? Arrays.equals(body, Frames.toBytes(sent.evaluation()))
            : body.length == (request.isPut() ? BlockFrames.Header.parse(body).frameBytes() : 0);
    return framesOnly
        && request.target().toString().matches(TARGET)
        && request.headers().keySet().stream()
            .allMatch(name -> HEADERS.contains(name.toLowerCase(Locale.ROOT)));
  }

  /** All that is in the clear in the job's blocks and rounds, but for the sharing's random id. */
  private static Set<String> outlines(RecordedJob tape) {
    return tape.sent().stream()
        .filter(sent -> sent.request().body().length > 0)
        .map(
            sent -> {
              String outline = sent.request().toString().replaceAll(ID, "") + " " + sent.share();
              if (sent.request().isPut()) {
                return outline;
              }
              Evaluation call = sent.evaluation();
              List<Integer> blocks = ((Evaluation.Stored) call.source()).blocks();
              return outline + List.of(call.operation(), call.limbs(), call.complex(), blocks);
            })
        .collect(toSet());
  }
}
