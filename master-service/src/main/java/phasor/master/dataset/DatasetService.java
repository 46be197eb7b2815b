package phasor.master.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.audit.AuditLog;
import phasor.master.dataset.DatasetChunkStore.Part;
import phasor.master.http.Ids;
import phasor.master.http.Page;
import phasor.master.http.Paging;
import phasor.master.sharing.sharesonly.SharesOnlyService;
import phasor.master.vault.AtRestCipher;
import phasor.plan.Profile;
import phasor.table.ParsedDataset;
import tools.jackson.databind.json.JsonMapper;

/** Stores, finds and deletes datasets. */
@Service
public class DatasetService {
  private static final JsonMapper STORED = JsonMapper.builder().build();
  private static final int PAGE_BYTES = 1 << 24;

  private final DatasetRepository rows;
  private final DatasetChunkStore chunks;
  private final AtRestCipher cipher;
  private final SharesOnlyService sharesOnlyService;
  private final AuditLog audit;
  private final TransactionTemplate transaction;

  DatasetService(
      DatasetRepository rows,
      DatasetChunkStore chunks,
      AtRestCipher cipher,
      SharesOnlyService sharesOnlyService,
      AuditLog audit,
      TransactionTemplate transaction) {
    this.rows = rows;
    this.chunks = chunks;
    this.cipher = cipher;
    this.sharesOnlyService = sharesOnlyService;
    this.audit = audit;
    this.transaction = transaction;
  }

  /** The dataset with this id, or a 404. */
  public Dataset require(String id) {
    return require(Ids.parse("dataset", id));
  }

  /** The dataset with this id, or a 404. */
  public Dataset require(UUID id) {
    return open(rows.findById(id).orElseThrow(() -> Ids.unknown("dataset", id)));
  }

  public Optional<Dataset> find(UUID id) {
    return rows.findById(id).map(this::open);
  }

  /** Newest first. A page of very wide datasets ends early, so that it fits in memory. */
  Page<Dataset> list(Paging paging) {
    List<Long> positions = rows.positions(paging.before(), paging.fetch());
    List<Dataset> items = new ArrayList<>();
    int taken = 0;
    for (long bytes = 0;
        taken < Math.min(positions.size(), paging.size()) && bytes < PAGE_BYTES; ) {
      DatasetRow row = rows.findByPosition(positions.get(taken++)).orElse(null);
      if (row != null) {
        items.add(open(row));
        bytes += row.description().length;
      }
    }
    return new Page<>(items, taken < positions.size() ? positions.get(taken - 1).toString() : null);
  }

  /** Stores a dataset with its features at the master. */
  Dataset store(@Nullable String name, ParsedDataset data) {
    return insert(UUID.randomUUID(), name, data, DatasetMetadata.of(data, null));
  }

  /** Hands a dataset's features to the parties, and stores only the rest. */
  Dataset deposit(@Nullable String name, ParsedDataset data, String profileName, Profile profile) {
    UUID id = UUID.randomUUID();
    var deposit = new DatasetMetadata.Deposit(profileName, profile.tolerance());
    try {
      sharesOnlyService.deposit(SpooledTable.of(id, data), profile);
      return insert(id, name, data, DatasetMetadata.of(data, deposit));
    } catch (RuntimeException failure) {
      discardUnlessStored(id, failure);
      throw failure;
    }
  }

  /** A commit can succeed and yet seem to fail, and then the shares are the only copy. */
  private void discardUnlessStored(UUID id, RuntimeException failure) {
    try {
      if (!rows.existsById(id)) {
        sharesOnlyService.discard(id);
      }
    } catch (RuntimeException e) {
      // Shares that were never committed are swept in time anyway.
      failure.addSuppressed(e);
    }
  }

  /** Stores all of a dataset or, if anything fails, none of it. */
  private Dataset insert(
      UUID id, @Nullable String name, ParsedDataset data, DatasetMetadata description) {
    byte[] sealed = cipher.seal(STORED.writeValueAsBytes(description), context(id));
    DatasetRow row =
        new DatasetRow(id, name, data.values().chunking().rows(), description.sharesOnly(), sealed);
    transaction.executeWithoutResult(
        status -> {
          rows.saveAndFlush(row);
          ParsedDataset.Label label = data.label();
          if (label != null) {
            chunks.write(id, Part.LABELS, label.values());
          }
          ParsedDataset.Side side = data.side();
          if (side != null) {
            chunks.write(id, Part.SIDE, side.values());
          }
          if (row.sharesOnly()) {
            sharesOnlyService.commit(id);
          } else {
            chunks.write(id, Part.FEATURES, data.values());
          }
          audit.record("dataset.upload", id.toString());
        });
    return new Dataset(row, description, chunks);
  }

  /** While a job uses the dataset, that job's foreign key refuses this. */
  void delete(UUID id) {
    transaction.executeWithoutResult(
        status -> {
          if (rows.remove(id) == 0) {
            throw Ids.unknown("dataset", id);
          }
          sharesOnlyService.discard(id);
          audit.record("dataset.delete", id.toString());
        });
  }

  private Dataset open(DatasetRow row) {
    byte[] json = cipher.open(row.description(), context(row.id()));
    DatasetMetadata description = STORED.readValue(json, DatasetMetadata.class);
    if (description.version() != DatasetMetadata.VERSION) {
      throw new IllegalStateException("Dataset " + row.id() + " was stored by a newer Phasor");
    }
    return new Dataset(row, description, chunks);
  }

  private static String context(UUID id) {
    return "dataset/" + id + "/description";
  }
}
