package phasor.master.sharing.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;
import phasor.master.sharing.round.RequestRouter.Call;
import phasor.share.Share;
import phasor.wire.Frames;

/**
 * The node calls of one attempt at a round, made in parallel. Closing it ends those that are left.
 */
final class ParallelCalls implements AutoCloseable {
  /** A party straggles once it takes this many times as long as the first answer, and then some. */
  private static final int STRAGGLING = 5;

  private final List<Call> calls;
  private final WorkContext context;
  private final List<CompletableFuture<Share>> answers = new ArrayList<>();
  private final Semaphore settled = new Semaphore(0);

  /** How many times more vectors the largest call has than the smallest. */
  private final int unevenness;

  private final long start = System.nanoTime();
  private volatile long firstAnswer = -1;

  ParallelCalls(List<Call> calls, WorkContext context) {
    this.calls = calls;
    this.context = context;
    IntSummaryStatistics vectors =
        calls.stream().mapToInt(call -> call.request().operand().rows()).summaryStatistics();
    unevenness = vectors.getMax() / vectors.getMin();
    context.countRound();
    AtomicInteger open = new AtomicInteger(calls.size());
    for (Call call : calls) {
      byte[] request = Frames.toBytes(call.request());
      context.countBytes(request.length, call.answer().frameBytes());
      CompletableFuture<Share> answer = call.node().evaluate(request, call.answer());
      answers.add(answer);
      answer.whenComplete(
          (share, fault) -> {
            if (firstAnswer < 0) {
              firstAnswer = System.nanoTime() - start;
            }
            if (fault != null || open.decrementAndGet() == 0) {
              settled.release();
            }
          });
    }
  }

  /**
   * Waits until all have answered, one has failed, or the rest lag by more than {@code patience}.
   *
   * @return the faults, if there were any
   */
  List<NodeFault> await(Duration patience) {
    try {
      while (!settled.tryAcquire(WorkContext.POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        context.checkActive();
        long first = firstAnswer;
        long elapsed = System.nanoTime() - start;
        long limit =
            first < 0
                ? context.parties().answerTimeout().toNanos()
                : STRAGGLING * first * unevenness + patience.toNanos();
        if (elapsed > limit) {
          return stragglers(Duration.ofNanos(elapsed));
        }
      }
    } catch (InterruptedException e) {
      throw context.interrupted();
    }
    return faults();
  }

  private List<NodeFault> stragglers(Duration elapsed) {
    String what = "gave no answer in " + elapsed.toSeconds() + " s";
    for (int i = 0; i < calls.size(); i++) {
      answers
          .get(i)
          .completeExceptionally(new NodeFault(calls.get(i).node(), NodeFault.Kind.SLOW, what));
    }
    return faults();
  }

  private List<NodeFault> faults() {
    List<NodeFault> faults = new ArrayList<>();
    for (CompletableFuture<Share> answer : answers) {
      if (answer.isCompletedExceptionally()) {
        faults.add(answer.handle((share, fault) -> (NodeFault) fault).join());
      }
    }
    return faults;
  }

  /** In the order of the calls, once they have all answered. */
  List<Share> answers() {
    return answers.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public void close() {
    answers.stream().filter(answer -> !answer.isDone()).forEach(answer -> answer.cancel(false));
  }
}
