package phasor.system.sharesonly;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import phasor.cluster.LocalCluster;
import phasor.system.Clusters;

/** What a thief gets from a cluster's folder and the master's database, with the master's key. */
public final class StolenData {
  private static final int HEADER = 25;
  private static final int SEGMENT = 4096 + 16;

  /** Each binary column, and the context that its values are sealed under. */
  private static final Map<String, String> CONTEXTS =
      Map.ofEntries(
          Map.entry("dataset.description", "'dataset/' || id || '/description'"),
          Map.entry(
              "dataset_chunk.sealed", "'dataset/' || dataset_id || '/' || part || '/' || number"),
          Map.entry("sharing.recipe", "'sharing/' || id || '/recipe'"),
          Map.entry("sharing.noise_key", "'sharing/' || id || '/noise_key'"),
          Map.entry("sharing.fingerprint", "'sharing/' || id || '/fingerprint'"),
          Map.entry("sharing.checksums", "'sharing/' || id || '/checksums'"),
          Map.entry("job.report", "'job/' || id || '/report'"),
          Map.entry("job_part.sealed", "'job/' || job || '/' || lower(kind)"),
          Map.entry("model.sealed", "'model/' || id"),
          Map.entry("study.plan", "'study/' || id || '/plan'"),
          Map.entry("study.invitations", "'study/' || id || '/invitations'"),
          Map.entry("study.report", "'study/' || id || '/report'"),
          Map.entry("study.result", "'study/' || id || '/result'"),
          Map.entry("study_round.sums", "'study/' || study || '/' || round || '/sums'"),
          Map.entry("study_round.totals", "'study/' || study || '/' || round || '/totals'"));

  private final LocalCluster cluster;
  private final List<String> markers = new ArrayList<>();

  /** It looks for the first few values, as text and as doubles in either byte order. */
  public StolenData(LocalCluster cluster, double[] values) {
    this.cluster = cluster;
    for (double value : Arrays.copyOf(values, 5)) {
      markers.add(Double.toString(value));
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        markers.add(
            new String(ByteBuffer.allocate(8).order(order).putDouble(value).array(), ISO_8859_1));
      }
    }
  }

  /** The files that hold a marker, Postgres's tables and every log among them. */
  List<Path> markedFiles() throws IOException {
    List<Path> found = new ArrayList<>();
    Files.walkFileTree(
        cluster.dataDir(),
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            try {
              if (attributes.isRegularFile() && marked(Files.readAllBytes(file))) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            } catch (IOException e) {
              return visitFileFailed(file, e);
            }
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            // The processes are running, and delete files.
            return e instanceof NoSuchFileException
                ? FileVisitResult.CONTINUE
                : super.visitFileFailed(file, e);
          }
        });
    return found;
  }

  /** The places in the {@link #dump} that hold a marker. */
  List<String> markedValues() throws Exception {
    return dump().entrySet().stream()
        .filter(e -> marked(e.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Every table as text, and every sealed value opened, by its place. */
  public Map<String, byte[]> dump() throws Exception {
    Map<String, byte[]> dump = new HashMap<>();
    byte[] key = key(cluster);
    try (Connection database = Clusters.connect(cluster.database());
        Statement sql = database.createStatement()) {
      for (String table :
          column(sql, "select tablename from pg_tables where schemaname = 'public'")) {
        dump.put(
            table, column(sql, "select t::text from " + table + " t").toString().getBytes(UTF_8));
      }
      List<String> binary =
          column(
              sql,
              "select table_name || '.' || column_name from information_schema.columns where"
                  + " table_schema = 'public' and data_type = 'bytea' and table_name not in"
                  + " ('job_lease', 'key_check', 'study_envelope') and table_name not like"
                  + " '%piece'");
      // No value in these tests is large enough to be cut into pieces, which could not be opened
      // singly.
      assertThat(
              column(sql, "select number from job_part_piece union select number from model_piece"))
          .isEmpty();
      assertThat(binary).containsExactlyInAnyOrderElementsOf(CONTEXTS.keySet());
      for (String name : binary) {
        String table = name.substring(0, name.indexOf('.'));
        ResultSet rows =
            sql.executeQuery(
                "select %s, %s from %s where %2$s is not null"
                    .formatted(CONTEXTS.get(name), name, table));
        while (rows.next()) {
          dump.put(rows.getString(1), open(key, rows.getString(1), rows.getBytes(2)));
        }
      }
    }
    return dump;
  }

  private boolean marked(byte[] content) {
    return markers.stream().anyMatch(new String(content, ISO_8859_1)::contains);
  }

  /** Opens one value with the master's key. */
  public static byte[] decrypt(LocalCluster cluster, byte[] sealed, String context) {
    try {
      return open(key(cluster), context, sealed);
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] key(LocalCluster cluster) throws IOException {
    Properties settings = new Properties();
    try (InputStream in =
        Files.newInputStream(cluster.master().folder().resolve("application.properties"))) {
      settings.load(in);
    }
    return Base64.getDecoder().decode(settings.getProperty("phasor.encryption-key"));
  }

  private static byte[] open(byte[] key, String context, byte[] sealed)
      throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    mac.update(sealed, 0, HEADER);
    SecretKeySpec valueKey = new SecretKeySpec(mac.doFinal(context.getBytes(UTF_8)), "AES");
    int segments = (sealed.length - HEADER - 1) / SEGMENT + 1;
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    for (int i = 0; i < segments; i++) {
      byte[] nonce = ByteBuffer.allocate(12).putLong(i).putInt(segments).array();
      cipher.init(Cipher.DECRYPT_MODE, valueKey, new GCMParameterSpec(128, nonce));
      int from = HEADER + i * SEGMENT;
      plain.writeBytes(cipher.doFinal(sealed, from, Math.min(SEGMENT, sealed.length - from)));
    }
    return plain.toByteArray();
  }

  private static List<String> column(Statement sql, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    for (ResultSet rows = sql.executeQuery(query); rows.next(); ) {
      values.add(rows.getString(1));
    }
    return values;
  }
}
