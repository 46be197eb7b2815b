package phasor.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.FileNotFoundException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file to upload, and how to read it. Immutable: each method gives a changed copy. */
public final class Upload {
  private final Path file;
  private final @Nullable Path labels;
  private final Map<String, List<String>> query;

  private Upload(Path file, @Nullable Path labels, Map<String, List<String>> query) {
    this.file = file;
    this.labels = labels;
    this.query = query;
  }

  /** A file in any format that the master reads. The dataset is named after it. */
  public static Upload of(Path file) {
    String name = String.valueOf(file.getFileName()).replaceAll("\\p{Cc}", " ");
    return new Upload(file, null, Map.of()).name(name.replaceFirst("(?s)(.{100}).+", "$1…"));
  }

  /** The separate file of labels that goes with an IDX or NPY file. */
  public Upload labels(Path labelFile) {
    return new Upload(file, labelFile, query);
  }

  public Upload name(String name) {
    return with("name", name);
  }

  /** The target column, by name or by number from 1. */
  public Upload label(String column) {
    return with("label", column);
  }

  /** Keeps only rows with these labels, in this order. */
  public Upload classes(List<String> classes) {
    return withList("classes", classes);
  }

  public Upload ignore(List<String> columns) {
    return withList("ignore", columns);
  }

  /** Columns to turn into one-hot columns. */
  public Upload categorical(List<String> columns) {
    return withList("categorical", columns);
  }

  /** What to do about an empty cell: "refuse", "drop" the row, or fill in the "mean". */
  public Upload missing(String policy) {
    return with("missing", policy);
  }

  /** The texts that stand for a missing value, in place of the usual ones. */
  public Upload na(List<String> texts) {
    return withList("na", texts);
  }

  /** Lets the master decide what the other options leave open. It says so in the warnings. */
  public Upload auto() {
    return with("auto", "true");
  }

  /** Reads the file with the columns, levels and fill values of this dataset or model. */
  public Upload like(String id) {
    return with("like", id);
  }

  /** The column of each row's weight. */
  public Upload weights(String column) {
    return with("weights", column);
  }

  /** A column that is added to each row's score. */
  public Upload offset(String column) {
    return with("offset", column);
  }

  /** A column whose logarithm is added to each row's score. */
  public Upload exposure(String column) {
    return with("exposure", column);
  }

  /** The column that is 1 where the label is the time of an event, and 0 where it is censored. */
  public Upload event(String column) {
    return with("event", column);
  }

  /** The file that is sent. */
  public Path file() {
    return file;
  }

  /** Shares the data at once under this profile; the master then forgets the features. */
  public Upload sharesOnly(String profile) {
    return with("storage", "shares-only").with("profile", profile);
  }

  /** Any query parameter of {@code POST /datasets}. */
  public Upload with(String name, String value) {
    return withValues(name, List.of(value));
  }

  /** The master splits a lone value at its commas, and takes repeated values as they are. */
  private Upload withList(String name, List<String> items) {
    boolean wouldBeSplit = items.size() == 1 && items.get(0).contains(",");
    return withValues(name, wouldBeSplit ? List.of(items.get(0), items.get(0)) : items);
  }

  private Upload withValues(String name, List<String> values) {
    Map<String, List<String>> changed = new LinkedHashMap<>(query);
    changed.put(name, List.copyOf(values));
    return new Upload(file, labels, changed);
  }

  HttpRequest.Builder request(Transport transport) {
    HttpRequest.Builder request =
        transport.to(
            query.entrySet().stream()
                .flatMap(
                    entry ->
                        entry.getValue().stream()
                            .map(value -> encode(entry.getKey()) + "=" + encode(value)))
                .collect(joining("&", "/datasets?", "")));
    if (labels == null) {
      return request.header("Content-Type", "application/octet-stream").POST(streamed(file));
    }
    String boundary = UUID.randomUUID().toString();
    return request
        .header("Content-Type", "multipart/form-data; boundary=" + boundary)
        .POST(
            BodyPublishers.concat(
                part(boundary, "file", file),
                part(boundary, "labels", labels),
                BodyPublishers.ofString("--" + boundary + "--\r\n")));
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private static BodyPublisher part(String boundary, String name, Path content) {
    String head = "--%s\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n";
    return BodyPublishers.concat(
        BodyPublishers.ofString(head.formatted(boundary, name, name)),
        streamed(content),
        BodyPublishers.ofString("\r\n"));
  }

  private static BodyPublisher streamed(Path content) {
    try {
      return BodyPublishers.ofFile(content);
    } catch (FileNotFoundException e) {
      throw new UncheckedIOException(e);
    }
  }
}
