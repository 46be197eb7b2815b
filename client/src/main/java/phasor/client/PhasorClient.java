package phasor.client;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import phasor.client.Transport.Repeat;
import tools.jackson.databind.JavaType;

/**
 * A connection to a master. Threads may share it.
 *
 * <pre>{@code
 * PhasorClient phasor = PhasorClient.fromEnvironment();
 * Dataset data = phasor.upload(Upload.of(Path.of("wdbc.csv")).label("diagnosis"));
 * Training model = phasor.train(JobRequest.logisticRegression(data.id()));
 * }</pre>
 *
 * <p>A request is repeated while the master is busy or restarting, but only if that cannot do the
 * work twice. Every failure is a {@link PhasorException}.
 */
public final class PhasorClient {
  private static final Duration ANSWER_LIMIT = Duration.ofMinutes(2);
  private static final int PAGE = 100;

  private final Transport transport;

  /** A client that keeps trying a request for up to 90 seconds. */
  public PhasorClient(URI url, String token) {
    this(url, token, Duration.ofSeconds(90));
  }

  /** A client that keeps trying a request for as long as {@code patience}. */
  public PhasorClient(URI url, String token, Duration patience) {
    this(
        url,
        token,
        patience,
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build());
  }

  /** A client on your own {@link HttpClient}, for a proxy or a private certificate authority. */
  public PhasorClient(URI url, String token, Duration patience, HttpClient http) {
    transport = new Transport(http, url, token, patience);
  }

  /** A client for {@code PHASOR_URL} with {@code PHASOR_TOKEN}. */
  public static PhasorClient fromEnvironment() {
    String url = System.getenv("PHASOR_URL");
    String token = System.getenv("PHASOR_TOKEN");
    if (url == null || token == null) {
      throw new IllegalStateException("Set both PHASOR_URL and PHASOR_TOKEN.");
    }
    return new PhasorClient(URI.create(url.strip()), token.strip());
  }

  /** Streams a file to the master. */
  public Dataset upload(Upload upload) {
    return Json.read(transport.text(upload.request(transport), Repeat.UNSAFE), Dataset.class);
  }

  public Dataset dataset(String id) {
    return Json.read(get(path("datasets", id)), Dataset.class);
  }

  public List<Dataset> datasets() {
    return all("/datasets", Dataset.class);
  }

  /** Deletes a dataset, and its shares on every node. */
  public void deleteDataset(String id) {
    delete(path("datasets", id));
  }

  public Ledger ledger(String dataset) {
    return Json.read(get(path("datasets", dataset) + "/privacy"), Ledger.class);
  }

  /** The first rows of a dataset that has been shared, beside one party's share of them. */
  public Sample sample(String dataset, int rows) {
    return Json.read(get(path("datasets", dataset) + "/sample?rows=" + rows), Sample.class);
  }

  /** The data as CSV in UTF-8. Close the stream. */
  public InputStream content(String dataset) {
    return transport.stream(transport.to(path("datasets", dataset) + "/content"));
  }

  /** Starts the job that re-randomises a shares-only dataset's shares. */
  public Job refresh(String dataset) {
    return Json.read(post(path("datasets", dataset) + "/refresh", Map.of()), Job.class);
  }

  /** Creates a profile from any other fields of {@code POST /profiles}, such as "colluders". */
  public Profile createProfile(String name, Map<String, ?> fields) {
    Map<String, Object> body = new HashMap<>(fields);
    body.put("name", name);
    return Json.read(post("/profiles", body), Profile.class);
  }

  public List<Profile> profiles() {
    return all("/profiles", Profile.class);
  }

  /** What a job would cost in privacy and accuracy. Nothing is shared. */
  public Plan plan(JobRequest request) {
    return Json.read(transport.text(posting("/plans", request.fields()), Repeat.SAFE), Plan.class);
  }

  /** Starts a job, once, however often the request has to be sent. */
  public Job submit(JobRequest request) {
    return submit(request, UUID.randomUUID().toString());
  }

  /** Starts a job, or finds the one that this key has started before. */
  public Job submit(JobRequest request, String idempotencyKey) {
    var post = posting("/jobs", request.fields()).header("Idempotency-Key", idempotencyKey);
    return Json.read(transport.text(post, Repeat.SAFE), Job.class);
  }

  public Job job(String id) {
    return Json.read(get(path("jobs", id)), Job.class);
  }

  public List<Job> jobs() {
    return all("/jobs", Job.class);
  }

  public void cancel(String job) {
    transport.text(posting(path("jobs", job) + "/cancel", Map.of()), Repeat.SAFE);
  }

  public void deleteJob(String id) {
    delete(path("jobs", id));
  }

  /** Waits until a job has succeeded, and throws if it fails or is cancelled. */
  public Job await(String job) {
    return await(job, "20", latest -> {});
  }

  /** As {@link #await(String)}, showing the observer each state of the job that it fetches. */
  public Job await(String job, Consumer<Job> observer) {
    return await(job, "0.2", observer);
  }

  private Job await(String job, String seconds, Consumer<Job> observer) {
    while (true) {
      long start = System.nanoTime();
      Job latest = Json.read(get(path("jobs", job) + "?wait=" + seconds), Job.class);
      observer.accept(latest);
      if (latest.succeeded()) {
        return latest;
      }
      if (latest.ended()) {
        Job.Failure error = latest.error();
        throw new PhasorException(
            PhasorException.Kind.JOB_FAILED,
            error == null ? "Job " + job + " was " + latest.state() + "." : error.detail());
      }
      // A busy master answers without waiting.
      long waited = Duration.ofNanos(System.nanoTime() - start).toMillis();
      Transport.pause(Duration.ofMillis(Math.max(0, 100 - waited)));
    }
  }

  /** A job's result as a {@link Training}, {@link Predictions}, a map or a record of your own. */
  public <T> T result(String job, Class<T> type) {
    return Json.read(get(path("jobs", job) + "/result"), type);
  }

  /** Submits a job, waits for it, and gives its {@link #result}. */
  public <T> T run(JobRequest request, Class<T> type) {
    return result(await(submit(request).id()).id(), type);
  }

  /** Runs a training job. */
  public Training train(JobRequest request) {
    return run(request, Training.class);
  }

  public Model model(String id) {
    return Json.read(get(path("models", id)), Model.class);
  }

  /** Newest first. */
  public List<ModelSummary> models() {
    return all("/models", ModelSummary.class);
  }

  public void deleteModel(String id) {
    delete(path("models", id));
  }

  /** Scores rows at the master. To score on shares, run {@link JobRequest#prediction}. */
  public Predictions predict(String model, double[]... rows) {
    var post = posting(path("models", model) + "/predictions", Map.of("rows", rows));
    return Json.read(transport.text(post, Repeat.SAFE), Predictions.class);
  }

  /** A model in ONNX format. Close the stream. */
  public InputStream onnx(String model) {
    return transport.stream(transport.to(path("models", model) + "/onnx"));
  }

  /** Creates a study from its plan's exact bytes, and gives its JSON with the invitations. */
  public String createStudy(byte[] plan) {
    return transport.text(
        posting("/studies", Map.of()).POST(BodyPublishers.ofByteArray(plan)), Repeat.UNSAFE);
  }

  public List<NodeStatus> nodes() {
    return all("/nodes", NodeStatus.class);
  }

  /** The JSON at any path under {@code /api/v1}, as the master sent it. */
  public String get(String path) {
    return transport.text(transport.to(path).timeout(ANSWER_LIMIT), Repeat.SAFE);
  }

  /** Posts JSON to any path under {@code /api/v1}. It is not repeated if it may have arrived. */
  public String post(String path, Map<String, ?> body) {
    return transport.text(posting(path, body), Repeat.UNSAFE);
  }

  /** Deletes whatever is at a path under {@code /api/v1}. */
  public void delete(String path) {
    // A repeat of a delete that had arrived would report a 404 for a success.
    transport.text(transport.to(path).timeout(ANSWER_LIMIT).DELETE(), Repeat.UNSAFE);
  }

  /** The path of one item, such as {@code /jobs/ID}. The id stays text, whatever it holds. */
  public static String path(String collection, String id) {
    return "/" + collection + "/" + Upload.encode(id).replace(".", "%2E");
  }

  /**
   * The first items of the list at a path under {@code /api/v1}, from as many pages as it takes.
   */
  public <T> Page<T> list(String path, Class<T> type, int most) {
    JavaType pageType = Json.MAPPER.getTypeFactory().constructParametricType(Page.class, type);
    List<T> items = new ArrayList<>();
    String next = null;
    do {
      String query =
          (path.contains("?") ? "&" : "?")
              + "limit="
              + Math.min(PAGE, most - items.size())
              + (next == null ? "" : "&cursor=" + Upload.encode(next));
      Page<T> page = Json.read(get(path + query), pageType);
      items.addAll(page.items());
      next = page.next();
    } while (next != null && items.size() < most);
    return new Page<>(items, next);
  }

  private <T> List<T> all(String path, Class<T> type) {
    return list(path, type, Integer.MAX_VALUE).items();
  }

  private HttpRequest.Builder posting(String path, Map<String, ?> body) {
    return transport
        .to(path)
        .timeout(ANSWER_LIMIT)
        .header("Content-Type", "application/json")
        .POST(BodyPublishers.ofByteArray(Json.MAPPER.writeValueAsBytes(body)));
  }
}
