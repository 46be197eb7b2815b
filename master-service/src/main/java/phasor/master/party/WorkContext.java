package phasor.master.party;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import phasor.master.http.ApiException;

/** The cancellation, warnings and traffic counts of one piece of work with the parties. */
public final class WorkContext {
  public static final long POLL_MILLIS = 50;
  private static final Logger LOG = LoggerFactory.getLogger(WorkContext.class);

  private final Parties parties;
  private final WorkListener listener;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final LongAdder rounds = new LongAdder();
  private final LongAdder sent = new LongAdder();
  private final LongAdder received = new LongAdder();

  public WorkContext(Parties parties, WorkListener listener) {
    this.parties = parties;
    this.listener = listener;
  }

  /** Work that no job watches over. */
  public static WorkContext withoutJob(Parties parties) {
    return new WorkContext(
        parties,
        new WorkListener() {
          @Override
          public void checkActive() {}

          @Override
          public void warn(String warning) {
            LOG.warn("{}", warning);
          }
        });
  }

  public Parties parties() {
    return parties;
  }

  public void checkActive() {
    listener.checkActive();
  }

  public void warn(String warning) {
    if (warned.add(warning)) {
      listener.warn(warning);
    }
  }

  /** Holds a fault against its party, and tells the user. */
  public void report(NodeFault fault) {
    parties.report(fault);
    String party = fault.node().party().name();
    String what = String.valueOf(fault.getMessage()).replaceFirst("\\.$", "");
    if (warned.add(fault.node().name() + fault.kind())) {
      listener.warn(
          switch (fault.kind()) {
            case WRONG ->
                "%s. %s is quarantined. Once you trust it again, release it with `phasor nodes release %<s`."
                    .formatted(what, party);
            case DAMAGED -> what + ". Its share is sent again.";
            default -> what + ".";
          });
    }
  }

  /** The call's result. If the work is stopped meanwhile, so is the call. */
  public <T> T await(CompletableFuture<T> call) {
    try {
      while (true) {
        try {
          return call.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          checkActive();
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      throw interrupted();
    } finally {
      call.cancel(false);
    }
  }

  public void pause() {
    pause(Duration.ofMillis(POLL_MILLIS));
  }

  public void pause(Duration time) {
    checkActive();
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  public RuntimeException interrupted() {
    Thread.currentThread().interrupt();
    checkActive();
    return ApiException.unavailable("The master is shutting down. Try again shortly.");
  }

  public void countRound() {
    rounds.increment();
  }

  public void countBytes(long bytesSent, long bytesReceived) {
    sent.add(bytesSent);
    received.add(bytesReceived);
  }

  public Traffic traffic() {
    return new Traffic(rounds.sum(), sent.sum(), received.sum());
  }
}
