package phasor.node.evaluate;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.stereotype.Component;
import phasor.share.Block;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/**
 * Runs the default profile's kernels on a small block until the JIT has compiled them. Before that,
 * Vector API code allocates every vector and is many times slower, so allocation tells when to
 * stop. A fixed number of passes would not do: the JIT drops a queued method that has gone quiet.
 */
@Component
class WarmUp implements ApplicationListener<ApplicationReadyEvent> {
  private static final Duration LONGEST = Duration.ofSeconds(30);
  private static final Duration PAUSE = Duration.ofMillis(10);
  private static final int ROWS = 40;

  /** Not a multiple of any vector's length, so that the loops' tails are compiled too. */
  private static final int COLUMNS = 259;

  @Override
  public void onApplicationEvent(ApplicationReadyEvent ready) {
    if (ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads) {
      Thread thread = new Thread(() -> run(threads), "warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run(ThreadMXBean threads) {
    Block block = Block.of(filled(ROWS, COLUMNS));
    Share weights = filled(1, COLUMNS);
    Share residuals = filled(1, ROWS);
    long start = System.nanoTime();
    long allocated;
    do {
      long before = threads.getCurrentThreadAllocatedBytes();
      block.evaluate(Operation.TIMES, weights, 2, false);
      block.evaluate(Operation.TRANSPOSE_TIMES, residuals, 2, false);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
      // The compiler needs the core more than this loop does.
      LockSupport.parkNanos(PAUSE.toNanos());
    } while (allocated > block.bytes() && System.nanoTime() - start < LONGEST.toNanos());
  }

  private static Share filled(int rows, int columns) {
    WideMatrix matrix = new WideMatrix(rows, columns, 2, false);
    Arrays.setAll(matrix.data(), i -> (double) (i * 0x9E3779B97F4A7C15L >> 13));
    return matrix;
  }
}
