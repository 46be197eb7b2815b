package phasor.master.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;
import phasor.master.Reply;
import phasor.master.TestMaster;
import phasor.master.sharing.ShareableTable;
import phasor.master.vault.DecryptionException;
import phasor.table.SampleFiles;
import tools.jackson.databind.JsonNode;

class DatasetApiTest {
  private static final String TABLE = "outcome,age,dose\nyes,34,1.5\nno,50,-2.25\n";
  private static final String MULTIPART = "multipart/form-data; boundary=MARK";

  private final TestMaster master = TestMaster.shared();
  private final JdbcTemplate jdbc = master.bean(JdbcTemplate.class);

  @Test
  void aDatasetIsDescribedListedDownloadedAndDeleted() {
    String older = upload(TABLE).path("id").asString();
    Reply created = post("?name=trial&label=outcome", TABLE);
    JsonNode dataset = created.expect(201);
    String path = "/datasets/" + dataset.get("id").asString();

    assertThat(created.header("Location")).isEqualTo("/api/v1" + path);
    assertThat(dataset.toString())
        .contains(
            "\"name\":\"trial\"",
            "\"rows\":2,\"features\":2",
            "\"classes\":[\"no\",\"yes\"]",
            "\"suggestedType\":\"logistic-regression\"",
            "\"storage\":\"master\"",
            "{\"name\":\"age\",\"min\":34.0,\"max\":50.0,\"mean\":42.0,\"deviation\":8.0}");
    assertThat(master.get(path).expect(200)).isEqualTo(dataset);
    JsonNode page = master.get("/datasets?limit=1").expect(200);
    assertThat(page.get("items")).containsExactly(dataset);
    JsonNode next = master.get("/datasets?limit=1&cursor=" + page.get("next").asString()).json();
    assertThat(next.at("/items/0/id").asString()).isEqualTo(older);
    Reply content = master.get(path + "/content");
    assertThat(content.header("Content-Type")).startsWith("text/csv");
    assertThat(content.text()).isEqualTo("age,dose,outcome\n34,1.5,yes\n50,-2.25,no\n");

    assertThat(master.delete(path).status()).isEqualTo(204);
    master.get(path).problem(404);
    master.get(path + "/content").problem(404);
    master.delete(path).problem(404);
    assertThat(chunks(dataset)).isEmpty();
  }

  @Test
  void jobsGetLabelsAndAnyRangeOfRowsFromAnyThread() {
    int columns = 700;
    double[] values = new Random(1).doubles(300 * columns).toArray();
    Arrays.fill(values, 0, 100 * columns, 7);
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    byte[] labels = new byte[300];
    labels[299] = -5;
    byte[] body =
        parts(
            "labels",
            SampleFiles.idx(0x09, labels, 300),
            "file",
            SampleFiles.idx(0x0E, bytes.array(), 300, columns));
    JsonNode uploaded = master.post("/datasets", MULTIPART, body).expect(201);
    Dataset dataset = master.bean(DatasetService.class).require(uploaded.get("id").asString());
    ShareableTable table = dataset.table();

    assertThat(dataset.name()).isEqualTo("file.idx");
    assertThat(dataset.numericLabels()).endsWith(0, -5);
    assertThat(dataset.classIndices()).endsWith(1, 0);
    IntStream.of(0, 45, 46, 99, 299)
        .parallel()
        .forEach(
            first -> {
              int count = Math.min(93, 300 - first);
              assertThat(table.read(first, count))
                  .isEqualTo(
                      Arrays.copyOfRange(values, first * columns, (first + count) * columns));
            });
  }

  @Test
  void postgresHoldsNoValueNameOrLabelInTheClear() {
    JsonNode dataset = upload("outcome,markername\nmarkerword,0.123456789\n");
    List<byte[]> stored = chunks(dataset);
    stored.add(
        jdbc.queryForObject(
            "select description from dataset where id = ?", byte[].class, id(dataset)));
    long bits = Long.reverseBytes(Double.doubleToLongBits(0.123456789));
    String binary = new String(ByteBuffer.allocate(8).putLong(bits).array(), ISO_8859_1);
    assertThat(stored.stream().map(bytes -> new String(bytes, ISO_8859_1)))
        .hasSize(3)
        .allSatisfy(text -> assertThat(text).doesNotContain("marker", "123456789", binary));
  }

  @Test
  void aChunkFromAnotherDatasetDoesNotOpen() {
    UUID one = id(upload(TABLE));
    jdbc.update(
        "update dataset_chunk set sealed = (select sealed from dataset_chunk"
            + " where dataset_id = ? and part = 'features') where dataset_id = ?",
        id(upload(TABLE)),
        one);
    ShareableTable table = master.bean(DatasetService.class).require(one).table();
    assertThatThrownBy(() -> table.read(0, 1)).isInstanceOf(DecryptionException.class);
  }

  @Test
  void anUploadThatFailsAtAnyStageLeavesNothing() throws IOException {
    long before = storedRows();
    post("", "a\n" + "1\n".repeat(70_000) + "x\n").problem(422);
    assertThat(sendHalf(1000)).contains("application/problem+json");
    assertThat(sendHalf(1L << 40)).contains(" 413 ", "max-size");
    jdbc.execute("alter table dataset_chunk add constraint fault check (number < 2) not valid");
    try {
      assertThat(post("", "a\n" + "1\n".repeat(70_000)).status()).isEqualTo(500);
    } finally {
      jdbc.execute("alter table dataset_chunk drop constraint fault");
    }
    assertThat(storedRows()).isEqualTo(before);
  }

  @Test
  void aDownloadRunsNothingInASpreadsheet() {
    JsonNode dataset = upload("outcome,=A1,\"x;=1,\"\"\"\n@SUM(1),-1,2\n-1+1,3,4\né,5,6\n");
    assertThat(master.get("/datasets/" + id(dataset) + "/content").text())
        .isEqualTo("\ufeff'=A1,\"x;=1,\"\"\",outcome\n-1,2,'@SUM(1)\n3,4,'-1+1\n5,6,é\n");
  }

  @Test
  void aPreviewNamesTheColumnsAndStoresNothing() {
    long before = storedRows();
    assertThat(post("/preview", ",y,a\n0,no,NA\n1,yes,2\n").expect(200).get("columns"))
        .extracting(column -> column.valueStream().toList().toString().replace("\"", ""))
        .containsExactly("[y, text, 2, text, categorical]", "[a, number, 3, numbers, number]");
    assertThat(storedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "lable=a, lable",
    "label=a&label=b, more than once",
    "name=a%0Ab, control",
    "storage=shares-only&profile=%00, NUL",
    "profile=default, shares-only",
    "storage=tape, master",
    "skip=-1, skip",
    "format=xls, libsvm"
  })
  void aBadQueryIsA400(String query, String cause) {
    assertThat(post("?" + query, "a,b\n1,2\n").problem(400)).contains(cause);
  }

  @Test
  void aSharesOnlyUploadNeedsItsProfileAndEveryParty() {
    long before = storedRows();
    assertThat(post("?label=1&storage=shares-only&profile=absent", TABLE).problem(404))
        .contains("absent");
    assertThat(post("?label=1&storage=shares-only", TABLE).problem(503)).contains("node-1");
    assertThat(storedRows()).isEqualTo(before);
  }

  @Test
  void aDatasetThatWasNeverSharedHasLeakedNothing() {
    String path = "/datasets/" + id(upload(TABLE));
    JsonNode privacy = master.get(path + "/privacy").expect(200);
    assertThat(privacy.get("sharings").asInt()).isZero();
    assertThat(privacy.at("/leakage/dataset").asDouble()).isZero();
    assertThat(master.get(path + "/sample").problem(409)).contains("Run a job");
    assertThat(master.get(path + "/sample?rows=0").problem(400)).contains("from 1");
    master.get("/datasets/" + UUID.randomUUID() + "/privacy").problem(404);
  }

  @Test
  void aBadMultipartBodyIsA400() {
    byte[] file = "a\n1\n".getBytes(UTF_8);
    byte[] whole = parts("file", file);
    assertThat(multipart(Arrays.copyOf(whole, whole.length - 12))).contains("cut short");
    assertThat(multipart(parts("labels", file))).contains("no part \"file\"");
    assertThat(multipart(parts("file", file, "file", file))).contains("two parts");
    assertThat(multipart(parts("file", file, "label", file))).contains("in the query");
    multipart(file);
    multipart(("--MARK\r\nContent-Disposition: " + "x".repeat(100_000)).getBytes(UTF_8));
  }

  private String multipart(byte[] body) {
    return master.post("/datasets", MULTIPART, body).problem(400);
  }

  /** Promises a body of this length, sends a well-formed start of it, and hangs up. */
  private String sendHalf(long length) throws IOException {
    URI url = URI.create(master.url());
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      String request =
          "POST /api/v1/datasets HTTP/1.1\r\n"
              + "Host: localhost\r\n"
              + "Authorization: Bearer %s\r\n"
              + "Content-Length: %s\r\n\r\n"
              + "a,b\n"
              + "1,2\n";
      socket.getOutputStream().write(request.formatted(TestMaster.TOKEN, length).getBytes(UTF_8));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static byte[] parts(Object... namesAndContents) {
    return SampleFiles.written(
        out -> {
          for (int i = 0; i < namesAndContents.length; i += 2) {
            String head =
                "--MARK\r\n"
                    + "Content-Disposition: form-data; name=\"%1$s\";"
                    + " filename=\"%1$s.idx\"\r\n\r\n";
            out.write(head.formatted(namesAndContents[i]).getBytes(UTF_8));
            out.write((byte[]) namesAndContents[i + 1]);
            out.write("\r\n".getBytes(UTF_8));
          }
          out.write("--MARK--\r\n".getBytes(UTF_8));
        });
  }

  private Reply post(String rest, String text) {
    return master.post("/datasets" + rest, "text/csv", text.getBytes(UTF_8));
  }

  private JsonNode upload(String text) {
    return post("?label=outcome", text).expect(201);
  }

  private static UUID id(JsonNode dataset) {
    return UUID.fromString(dataset.get("id").asString());
  }

  private List<byte[]> chunks(JsonNode dataset) {
    return jdbc.queryForList(
        "select sealed from dataset_chunk where dataset_id = ?", byte[].class, id(dataset));
  }

  private long storedRows() {
    return jdbc.queryForObject(
        "select (select count(*) from dataset) + (select count(*) from dataset_chunk)", Long.class);
  }
}
