package phasor.master.sharing;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import phasor.master.vault.AtRestCipher;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.share.WideMatrix;
import phasor.wire.Frames;
import tools.jackson.databind.json.JsonMapper;

/**
 * Sharings in Postgres. One is pending while a master works on it, active while jobs may use it,
 * and retired for good once its shares are to be swept from the nodes.
 */
@Component
public class SharingStore {
  private static final JsonMapper JSON = JsonMapper.builder().build();
  private static final int KEY_BYTES = 32;
  private static final String RETIRE =
      "update sharing set state = 'retired', dataset_id = null, held_until = null, recipe = null,"
          + " noise_key = null, fingerprint = null, checksums = null where state <> 'retired' and ";
  private static final String NO_DATASET =
      "not exists (select from dataset where dataset.id = dataset_id)";

  /** A shares-only dataset and its current sharing. */
  public record SharesOnlyRow(UUID dataset, UUID sharing, boolean lost) {}

  /**
   * A sharing's left check vector, as it is stored.
   *
   * @param vector null until the table has first been read
   * @param spent whether it has failed an answer, and so must judge no further round
   * @param version how many checks have failed on this sharing
   */
  public record StoredCheck(@Nullable LeftCheckVector vector, boolean spent, int version) {}

  private final JdbcClient jdbc;
  private final AtRestCipher cipher;

  SharingStore(JdbcClient jdbc, AtRestCipher cipher) {
    this.jdbc = jdbc;
    this.cipher = cipher;
  }

  /** Makes other masters wait, until this transaction ends, before they change its sharings. */
  public void lock(UUID dataset) {
    jdbc.sql("select pg_advisory_xact_lock(?)")
        .param(dataset.getLeastSignificantBits())
        .query()
        .listOfRows();
  }

  public void insertActive(Sharing sharing, UUID dataset, NoiseKey key) {
    jdbc.sql(
            "insert into sharing (id, dataset_id, state, shares_only, recipe, noise_key)"
                + " values (?, ?, 'active', false, ?, ?)")
        .params(
            sharing.id(), dataset, recipe(sharing), seal(sharing, "noise_key", key.exposeSecret()))
        .update();
  }

  /** A sharing whose key is never stored. */
  public void insertPending(Sharing sharing, @Nullable UUID dataset, Duration lease) {
    jdbc.sql(
            "insert into sharing (id, dataset_id, state, shares_only, recipe, held_until)"
                + " values (?, ?, 'pending', ?, ?, now() + ? * interval '1 second')")
        .param(sharing.id())
        .param(dataset)
        .params(sharing.sharesOnly(), recipe(sharing), lease.toSeconds())
        .update();
  }

  public void lease(Collection<UUID> ids, Duration lease) {
    jdbc.sql(
            "update sharing set held_until = greatest(held_until, now() + ? * interval '1 second')"
                + " where id = any(?) and state = 'pending'")
        .param(lease.toSeconds())
        .param(ids.toArray(UUID[]::new))
        .update();
  }

  /** Whether it was still pending. */
  public boolean activate(Sharing sharing) {
    return jdbc.sql(
                "update sharing set state = 'active', held_until = null"
                    + " where id = ? and state = 'pending'")
            .param(sharing.id())
            .update()
        == 1;
  }

  /** Whether it was not retired already. */
  public boolean retire(Sharing sharing) {
    return jdbc.sql(RETIRE + "id = ?").param(sharing.id()).update() == 1;
  }

  public void retirePending(Sharing sharing) {
    jdbc.sql(RETIRE + "state = 'pending' and id = ?").param(sharing.id()).update();
  }

  /** It does nothing while the dataset's row exists, since the shares may be its only copy. */
  public void retireAllOf(UUID dataset) {
    jdbc.sql(RETIRE + "dataset_id = ? and " + NO_DATASET).param(dataset).update();
  }

  /** Retires what a cancelled job shared just as its dataset was deleted. */
  public void retireOrphans() {
    jdbc.sql(RETIRE + "state = 'active' and not shares_only and " + NO_DATASET).update();
  }

  public void retireAbandoned() {
    jdbc.sql(RETIRE + "state = 'pending' and held_until < now()").update();
  }

  public List<UUID> retiredAmong(Collection<UUID> ids) {
    return jdbc.sql("select id from sharing where id = any(?) and state = 'retired'")
        .param(ids.toArray(UUID[]::new))
        .query((row, number) -> row.getObject(1, UUID.class))
        .list();
  }

  /** Oldest first. */
  public List<Sharing> active(UUID dataset) {
    return sharings(dataset, "active");
  }

  public List<Sharing> pending(UUID dataset) {
    return sharings(dataset, "pending");
  }

  private List<Sharing> sharings(UUID dataset, String state) {
    return jdbc.sql(
            "select id, recipe from sharing"
                + " where dataset_id = ? and state <> 'retired' and state = ? order by position")
        .params(dataset, state)
        .query(
            (row, number) -> {
              String context = context(row.getObject(1, UUID.class), "recipe");
              return JSON.readValue(cipher.open(row.getBytes(2), context), Sharing.class);
            })
        .list();
  }

  public List<SharesOnlyRow> sharesOnly() {
    return jdbc.sql(
            "select dataset_id, id, lost from sharing where shares_only and state = 'active'")
        .query(
            (row, number) ->
                new SharesOnlyRow(
                    row.getObject(1, UUID.class), row.getObject(2, UUID.class), row.getBoolean(3)))
        .list();
  }

  public void markLost(Sharing sharing, boolean lost) {
    jdbc.sql("update sharing set lost = ? where id = ? and lost <> ?")
        .params(lost, sharing.id(), lost)
        .update();
  }

  public boolean lost(UUID dataset) {
    return jdbc.sql("select 1 from sharing where dataset_id = ? and state = 'active' and lost")
        .param(dataset)
        .query(Integer.class)
        .optional()
        .isPresent();
  }

  public NoiseKey key(Sharing sharing) {
    return NoiseKey.restore(read(sharing, "noise_key").orElseThrow(SharingRetiredException::new));
  }

  public Checksums checksums(Sharing sharing) {
    return new Checksums(
        sharing, read(sharing, "checksums").orElseThrow(SharingRetiredException::new));
  }

  public void saveChecksums(Sharing sharing, Checksums checksums) {
    write(sharing, "checksums", checksums.bytes());
  }

  /** The left check vector, spent or not. */
  public Optional<LeftCheckVector> leftCheck(Sharing sharing) {
    return read(sharing, "fingerprint").map(SharingStore::leftCheck);
  }

  public StoredCheck storedCheck(Sharing sharing) {
    return jdbc.sql(
            "select fingerprint, check_spent, check_version from sharing where id = ? and state <>"
                + " 'retired'")
        .param(sharing.id())
        .query(
            (row, number) -> {
              byte[] sealed = row.getBytes(1);
              LeftCheckVector vector =
                  sealed == null
                      ? null
                      : leftCheck(cipher.open(sealed, context(sharing.id(), "fingerprint")));
              return new StoredCheck(vector, row.getBoolean(2), row.getInt(3));
            })
        .optional()
        .orElseThrow(SharingRetiredException::new);
  }

  /** Stores a new vector, unless another check has failed since {@code version} was read. */
  public boolean saveLeftCheck(Sharing sharing, LeftCheckVector leftCheck, int version) {
    byte[] image = Frames.toBytes(leftCheck.image());
    byte[] bytes =
        ByteBuffer.allocate(KEY_BYTES + image.length)
            .put(leftCheck.key().exposeSecret())
            .put(image)
            .array();
    return jdbc.sql(
                "update sharing set fingerprint = ?, check_spent = false where id = ? and"
                    + " check_version = ? and state <> 'retired'")
            .params(seal(sharing, "fingerprint", bytes), sharing.id(), version)
            .update()
        == 1;
  }

  /**
   * Marks a sharing's vector as spent. A shares-only dataset hands its vector from one generation
   * to the next, so all of them are marked. Call it under the dataset's lock.
   */
  public void markCheckSpent(Sharing sharing, @Nullable UUID dataset) {
    jdbc.sql(
            "update sharing set check_spent = true, check_version = check_version + 1 where state"
                + " <> 'retired' and (id = ? or (shares_only and dataset_id = ?))")
        .param(sharing.id())
        .param(dataset)
        .update();
  }

  /** Hands the vector, spent or not, to the next generation. Call it under the dataset's lock. */
  public void inheritLeftCheck(Sharing old, Sharing next) {
    StoredCheck stored = storedCheck(old);
    saveLeftCheck(next, Objects.requireNonNull(stored.vector()), storedCheck(next).version());
    if (stored.spent()) {
      markCheckSpent(next, null);
    }
  }

  /** The check version of each of these sharings that is not retired. */
  public Map<UUID, Integer> checkVersions(Collection<UUID> ids) {
    return jdbc
        .sql("select id, check_version from sharing where id = any(?) and state <> 'retired'")
        .param(ids.toArray(UUID[]::new))
        .query((row, number) -> Map.entry(row.getObject(1, UUID.class), row.getInt(2)))
        .list()
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static LeftCheckVector leftCheck(byte[] bytes) {
    return new LeftCheckVector(
        NoiseKey.restore(Arrays.copyOf(bytes, KEY_BYTES)),
        (WideMatrix) Frames.read(Arrays.copyOfRange(bytes, KEY_BYTES, bytes.length)));
  }

  private Optional<byte[]> read(Sharing sharing, String column) {
    return jdbc.sql("select %s from sharing where id = ? and %<s is not null".formatted(column))
        .param(sharing.id())
        .query((row, number) -> cipher.open(row.getBytes(1), context(sharing.id(), column)))
        .optional();
  }

  private void write(Sharing sharing, String column, byte[] value) {
    jdbc.sql("update sharing set " + column + " = ? where id = ? and state <> 'retired'")
        .params(seal(sharing, column, value), sharing.id())
        .update();
  }

  private byte[] recipe(Sharing sharing) {
    return seal(sharing, "recipe", JSON.writeValueAsBytes(sharing));
  }

  private byte[] seal(Sharing sharing, String column, byte[] value) {
    return cipher.seal(value, context(sharing.id(), column));
  }

  private static String context(UUID sharing, String column) {
    return "sharing/" + sharing + "/" + column;
  }
}
