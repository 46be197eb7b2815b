package phasor.master.sharing.placement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import phasor.master.party.AddressedFrame;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;

/**
 * Makes blocks and sends them, a few at a time, so that reading, dealing, sending and storing
 * overlap while memory stays flat. A party that fails is left out from then on.
 */
public final class BlockUploader {
  /** Threads beyond each shipment's own, over the whole master. Each holds one block's frames. */
  private static final Semaphore HELPERS =
      new Semaphore(Math.min(7, Runtime.getRuntime().availableProcessors() + 1));

  /** Sends one frame to its own party. */
  public interface Sender {
    CompletableFuture<?> send(int block, int point, AddressedFrame frame);
  }

  /** The parties that were left out. */
  public record Outcome(Map<Integer, NodeFault> faults, List<Integer> unsupplied) {
    boolean reached(int point) {
      return !faults.containsKey(point) && !unsupplied.contains(point);
    }
  }

  private final int blocks;
  private final IntFunction<List<Integer>> wanted;
  private final Sender sender;
  private final WorkContext context;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final Outcome outcome =
      new Outcome(new ConcurrentHashMap<>(), new CopyOnWriteArrayList<>());

  /** {@code wanted} gives the points that need a block. */
  public BlockUploader(
      int blocks, IntFunction<List<Integer>> wanted, Sender sender, WorkContext context) {
    this.blocks = blocks;
    this.wanted = wanted;
    this.sender = sender;
    this.context = context;
  }

  public Outcome from(BlockSource source) {
    List<CompletableFuture<?>> helpers = new ArrayList<>();
    while (helpers.size() < blocks - 1 && HELPERS.tryAcquire()) {
      helpers.add(
          CompletableFuture.runAsync(() -> work(source), context.parties().executor())
              .whenComplete((done, fault) -> HELPERS.release()));
    }
    work(source);
    helpers.forEach(CompletableFuture::join);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
    outcome.faults().values().forEach(context::report);
    return outcome;
  }

  private void work(BlockSource source) {
    try {
      BlockSource.Maker maker = source.maker(context);
      for (int block; failure.get() == null && (block = next.getAndIncrement()) < blocks; ) {
        context.checkActive();
        List<Integer> points = wanted.apply(block).stream().filter(outcome::reached).toList();
        if (!points.isEmpty()) {
          send(block, points, maker.frames(block, points));
        }
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void send(int block, List<Integer> points, Map<Integer, AddressedFrame> frames) {
    Map<Integer, CompletableFuture<?>> calls = new HashMap<>();
    for (int point : points) {
      AddressedFrame frame = frames.get(point);
      if (frame == null) {
        outcome.unsupplied().add(point);
      } else {
        calls.put(point, sender.send(block, point, frame));
        context.countBytes(frame.bytes().length, 0);
      }
    }
    calls.forEach(
        (point, call) -> {
          try {
            context.await(call);
          } catch (NodeFault fault) {
            outcome.faults().putIfAbsent(point, fault);
          }
        });
  }
}
