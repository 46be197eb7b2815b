package phasor.node.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;
import phasor.node.NodeSettings;
import phasor.node.http.NodeApiException;
import phasor.share.Block;
import phasor.share.Share;
import phasor.wire.BlockFrames;

/**
 * The blocks that this node holds. Files are read and written outside the lock. Under it a file is
 * only renamed or unlinked, together with the change to the index and the cache.
 */
@Component
public final class ShareStore {
  private static final Logger LOG = LoggerFactory.getLogger(ShareStore.class);

  /** One writing of a block. Its identity tells a reader whether the block was replaced since. */
  private static final class Version {
    final long bytes;

    Version(long bytes) {
      this.bytes = bytes;
    }
  }

  private final DataDirectory directory;
  private final BlockCache cache;
  private final long diskBudget;
  private final Counter diskReads;
  private final Counter damaged;
  private final Map<UUID, SortedMap<Integer, Version>> index = new TreeMap<>();
  private long blockCount;
  private long storedBytes;
  private long arrivingBytes;
  private volatile UUID epoch = UUID.randomUUID();

  ShareStore(DataDirectory directory, NodeSettings settings, MeterRegistry meters)
      throws IOException {
    this.directory = directory;
    cache = new BlockCache(settings.memoryBytes());
    diskBudget = settings.diskBytes();
    diskReads = meters.counter("phasor.node.disk.reads");
    damaged = meters.counter("phasor.node.damaged.blocks");
    directory.blocks().forEach(this::enter);
    gauge(meters, "phasor.node.blocks", store -> store.blockCount);
    gauge(meters, "phasor.node.stored.bytes", store -> store.storedBytes);
    gauge(meters, "phasor.node.memory.bytes", store -> store.cache.bytes());
    gauge(meters, "phasor.node.memory.budget.bytes", store -> settings.memoryBytes());
    LOG.info(
        "A node of {}, with {} blocks on disk and {} MB of memory for blocks.",
        settings.party(),
        blockCount,
        settings.memoryBytes() >> 20);
  }

  private void gauge(MeterRegistry meters, String name, ToDoubleFunction<ShareStore> value) {
    Gauge.builder(name, this, store -> store.measure(value)).register(meters);
  }

  private synchronized double measure(ToDoubleFunction<ShareStore> value) {
    return value.applyAsDouble(this);
  }

  /** Changes whenever the node may have lost a block that the master believes it to hold. */
  UUID epoch() {
    return epoch;
  }

  synchronized List<UUID> shares() {
    return List.copyOf(index.keySet());
  }

  synchronized List<Integer> blocks(UUID share) {
    SortedMap<Integer, Version> blocks = index.get(share);
    return blocks == null ? List.of() : List.copyOf(blocks.keySet());
  }

  /**
   * Starts a pass over some blocks of a share, and gives them by number, from memory or disk.
   *
   * @throws NodeApiException 404 at once if one is missing, and 410 from the function if one is
   *     damaged
   */
  public synchronized IntFunction<Block> pass(UUID share, List<Integer> numbers) {
    numbers.forEach(number -> require(new BlockId(share, number)));
    cache.begin(share);
    return number -> block(new BlockId(share, number));
  }

  private Block block(BlockId id) {
    Block block = cache.get(id);
    if (block == null) {
      Version version = require(id);
      block = Block.of(share(id));
      keepIfCurrent(id, version, block);
    }
    return block;
  }

  private synchronized void keepIfCurrent(BlockId id, Version version, Block block) {
    if (find(id) == version) {
      cache.offer(id, block);
    }
  }

  Share share(BlockId id) {
    diskReads.increment();
    return read(id, BlockFrames::read).get();
  }

  byte[] frame(BlockId id) {
    diskReads.increment();
    return read(id, (in, length) -> in.readNBytes((int) length));
  }

  synchronized List<BlockId> all() {
    return index.keySet().stream()
        .flatMap(share -> blocks(share).stream().map(number -> new BlockId(share, number)))
        .toList();
  }

  /** Reads a block, and so drops it, if its file is gone or has changed its size. */
  void checkSize(BlockId id) {
    if (directory.file(id).toFile().length() != require(id).bytes) {
      checkContent(id);
    }
  }

  void checkContent(BlockId id) {
    read(
        id,
        (in, length) -> {
          // The stream sums what it skips.
          in.skipNBytes(length);
          return length;
        });
  }

  private <T> T read(BlockId id, BlockFile.Reader<T> reader) {
    while (true) {
      Version version = require(id);
      try {
        Optional<T> content = BlockFile.read(directory.file(id), id, reader);
        if (content.isPresent()) {
          return content.get();
        }
      } catch (UncheckedIOException e) {
        throw DiskErrors.problem(e);
      }
      dropIfCurrent(id, version);
    }
  }

  /** Returns only if the block was replaced or deleted while it was read. */
  private synchronized void dropIfCurrent(BlockId id, Version version) {
    if (find(id) == version) {
      LOG.warn("Dropping {}, whose file is damaged or gone.", id);
      damaged.increment();
      epoch = UUID.randomUUID();
      delete(id);
      throw new NodeApiException(
              HttpStatus.GONE, "The node has dropped " + id + ", which was damaged. Send it again.")
          .code("block-damaged");
    }
  }

  /** Stores the frame with this header that a stream must end with, or changes nothing. */
  void put(BlockId id, InputStream frame, BlockFrames.Header header, boolean durable)
      throws IOException {
    long length = header.frameBytes();
    long bytes = length + BlockFile.OVERHEAD;
    Path draft = DiskErrors.attempt(directory::scratch);
    long growth = reserve(id, bytes);
    boolean committed = false;
    try {
      Supplier<Share> share = BlockFile.write(draft, id, frame, length, durable);
      Block block = header.use() == BlockFrames.Use.SPARE_BLOCK ? null : Block.of(share.get());
      if (frame.read() != -1) {
        throw NodeApiException.malformed("The body has bytes after its frame.");
      }
      commit(id, draft, bytes, growth, block);
      committed = true;
    } catch (UncheckedIOException e) {
      throw DiskErrors.problem(e);
    } finally {
      if (!committed) {
        release(growth);
        DiskErrors.attempt(() -> Files.deleteIfExists(draft));
      }
    }
    if (durable) {
      sync(id.share());
    }
  }

  private void sync(UUID share) {
    try {
      directory.sync(share);
    } catch (IOException e) {
      throw DiskErrors.problem(e);
    }
  }

  private synchronized long reserve(BlockId id, long bytes) {
    Version old = find(id);
    long growth = Math.max(0, bytes - (old == null ? 0 : old.bytes));
    if (growth > 0 && storedBytes + arrivingBytes + growth > diskBudget) {
      throw new NodeApiException(
          HttpStatus.INSUFFICIENT_STORAGE,
          "The node's disk budget of %d bytes has no room for %d more. Delete a dataset, raise phasor.node.disk-budget, or add a replica."
              .formatted(diskBudget, growth));
    }
    arrivingBytes += growth;
    return growth;
  }

  private synchronized void release(long growth) {
    arrivingBytes -= growth;
  }

  private synchronized void commit(
      BlockId id, Path draft, long bytes, long growth, @Nullable Block block) {
    Path folder = directory.folder(id.share());
    if (!Files.isDirectory(folder)) {
      DiskErrors.attempt(() -> Files.createDirectories(folder));
    }
    DiskErrors.attempt(() -> Files.move(draft, directory.file(id), ATOMIC_MOVE));
    enter(id, bytes);
    cache.begin(id.share());
    cache.remove(id);
    if (block != null) {
      cache.offer(id, block);
    }
    release(growth);
  }

  private void enter(BlockId id, long bytes) {
    Version old =
        index
            .computeIfAbsent(id.share(), share -> new TreeMap<>())
            .put(id.number(), new Version(bytes));
    blockCount += old == null ? 1 : 0;
    storedBytes += bytes - (old == null ? 0 : old.bytes);
  }

  synchronized void delete(BlockId id) {
    SortedMap<Integer, Version> blocks = index.get(id.share());
    Version version = find(id);
    if (blocks == null || version == null) {
      return;
    }
    DiskErrors.attempt(() -> Files.deleteIfExists(directory.file(id)));
    blocks.remove(id.number());
    blockCount--;
    storedBytes -= version.bytes;
    cache.remove(id);
    if (blocks.isEmpty()) {
      delete(id.share());
    }
  }

  void delete(UUID share) {
    Path trash = DiskErrors.attempt(directory::scratch);
    synchronized (this) {
      if (Files.exists(directory.folder(share))) {
        DiskErrors.attempt(() -> Files.move(directory.folder(share), trash, ATOMIC_MOVE));
      }
      SortedMap<Integer, Version> blocks = index.remove(share);
      if (blocks != null) {
        blockCount -= blocks.size();
        storedBytes -= blocks.values().stream().mapToLong(version -> version.bytes).sum();
      }
      cache.remove(share);
    }
    DiskErrors.attempt(() -> FileSystemUtils.deleteRecursively(trash));
  }

  private synchronized Version require(BlockId id) {
    Version version = find(id);
    if (version == null) {
      throw new NodeApiException(
              HttpStatus.NOT_FOUND, "The node does not hold " + id + ". Send it first.")
          .code("block-missing");
    }
    return version;
  }

  private @Nullable Version find(BlockId id) {
    SortedMap<Integer, Version> blocks = index.get(id.share());
    return blocks == null ? null : blocks.get(id.number());
  }
}
