package phasor.node.store;

import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import phasor.node.NodeSettings;
import phasor.node.http.NodeApiException;

/**
 * Keeps reading the block files in the background, to find lost and damaged ones. A block in memory
 * hides the loss of its file until the next start, and by then other parties may have lost theirs
 * too.
 */
@Component
final class Scrubber implements AutoCloseable {
  private static final int SIZES_A_TURN = 2000;

  private final ShareStore store;
  private final ScheduledExecutorService timer;
  private Iterator<BlockId> toMeasure = Collections.emptyIterator();
  private Iterator<BlockId> toRead = Collections.emptyIterator();

  Scrubber(ShareStore store, NodeSettings settings) {
    this.store = store;
    CustomizableThreadFactory threads = new CustomizableThreadFactory("scrubber-");
    threads.setDaemon(true);
    timer = Executors.newSingleThreadScheduledExecutor(threads);
    long interval = settings.scrubInterval().toMillis();
    if (interval > 0) {
      timer.scheduleWithFixedDelay(this::turn, interval, interval, TimeUnit.MILLISECONDS);
    }
  }

  private void turn() {
    toMeasure = toMeasure.hasNext() ? toMeasure : store.all().iterator();
    for (int i = 0; i < SIZES_A_TURN && toMeasure.hasNext(); i++) {
      check(() -> store.checkSize(toMeasure.next()));
    }
    toRead = toRead.hasNext() ? toRead : store.all().iterator();
    if (toRead.hasNext()) {
      check(() -> store.checkContent(toRead.next()));
    }
  }

  private static void check(Runnable check) {
    try {
      check.run();
    } catch (NodeApiException expected) {
      // The block was deleted meanwhile, or else the store has logged what it found.
    }
  }

  @Override
  public void close() {
    timer.shutdown();
  }
}
