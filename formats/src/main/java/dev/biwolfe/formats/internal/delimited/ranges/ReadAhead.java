package dev.biwolfe.formats.internal.delimited.ranges;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts and scans a few ranges ahead of the reader, and hands them over in order.
 *
 * <p>Every thread cuts a range and then scans it, while it is in that core's cache. They cut in
 * turn, so one reads or inflates while the others parse. The reader's thread joins in whenever its
 * next range is not ready. This object's monitor guards all fields that change.
 */
final class ReadAhead implements AutoCloseable {
  /** Cutting and reading are each serial, so more threads would only wait. */
  private static final int MOST_THREADS = 16;

  /** With this much heap for each thread, the ranges take a small share of it. */
  private static final long HEAP_PER_THREAD = 128 << 20;

  /**
   * The first ranges are read on one thread. Until the scanner is compiled, the JIT compiler needs
   * a core, and threads contend for the profile counters.
   */
  private static final int SERIAL_RANGES = 64;

  /** Enough for the others to go on while the reader waits for fresh memory. */
  private static final int RANGES_PER_WORKER = 16;

  private static final int MOST_RANGES = 48;

  private final RangeCutter cutter;
  private final RowSyntax syntax;
  private final ColumnPlan plan;
  private final int threads;
  private final List<Thread> workers = new ArrayList<>();

  private final int mostAhead;

  /** The ranges that have been claimed and not yet handed over, in the order of the file. */
  private final Deque<LineRange> ahead = new ArrayDeque<>();

  /** Ranges to use again, latest first, so that no more of them exist than were needed at once. */
  private final Deque<LineRange> spare = new ArrayDeque<>();

  private @Nullable LineRange held;
  private ColumnPlan snapshot;
  private long handedOver;
  private boolean cutting;
  private boolean ended;
  private @Nullable Throwable failure;

  /**
   * Whether the reader was interrupted while it waited, so that its flag must be set again. Only
   * the reader uses this.
   */
  private boolean interrupted;

  ReadAhead(RangeCutter cutter, RowSyntax syntax, ColumnPlan plan, int threads) {
    this.cutter = cutter;
    this.syntax = syntax;
    this.plan = plan;
    this.snapshot = plan;
    long affordable = Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD);
    this.threads = (int) Math.min(Math.min(threads, MOST_THREADS), affordable);
    this.mostAhead = Math.min(MOST_RANGES, 1 + RANGES_PER_WORKER * (this.threads - 1));
  }

  /** Takes back the last range, and returns the next one, or null after the end. */
  @Nullable LineRange next() {
    advance();
    for (LineRange range = claimWhileWaiting(); range != null; range = claimWhileWaiting()) {
      prepare(range);
    }
    return handOver();
  }

  /** Returns once the other threads have ended. */
  @Override
  public void close() {
    end(null);
    // No iterator, since this may run after the heap has filled.
    for (int i = 0; i < workers.size(); i++) {
      Thread worker = workers.get(i);
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException later) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void advance() {
    if (held != null) {
      spare.push(held);
    }
    snapshot = plan.snapshot();
    if (handedOver >= SERIAL_RANGES && !ended && workers.size() < threads - 1) {
      Thread worker = new Worker();
      workers.add(worker);
      worker.start();
    }
  }

  /** Returns a range for the reader to prepare, or null once there is no more reason to wait. */
  private synchronized @Nullable LineRange claimWhileWaiting() {
    while (failure == null && !(ahead.isEmpty() ? ended : ahead.element().scanned)) {
      if (canClaim()) {
        return claim();
      }
      try {
        wait();
      } catch (InterruptedException later) {
        interrupted = true;
      }
    }
    return null;
  }

  private synchronized @Nullable LineRange handOver() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw new IllegalStateException("a thread failed while reading ahead", failure);
    }
    held = ahead.poll();
    handedOver++;
    notifyAll();
    return held;
  }

  /** Returns a range for a worker to prepare, or null at the end. */
  private synchronized @Nullable LineRange awaitClaim() throws InterruptedException {
    while (!ended && !canClaim()) {
      wait();
    }
    return ended ? null : claim();
  }

  private boolean canClaim() {
    return !ended && !cutting && ahead.size() < mostAhead;
  }

  private LineRange claim() {
    LineRange range = spare.isEmpty() ? new LineRange() : spare.pop();
    range.scanned = false;
    ahead.add(range);
    cutting = true;
    return range;
  }

  private void prepare(LineRange range) {
    boolean more = cutter.cut(range);
    ColumnPlan known;
    synchronized (this) {
      cutting = false;
      ended |= !more;
      known = snapshot;
      notifyAll();
    }
    new RowScanner(range, syntax, known).scan();
    synchronized (this) {
      range.scanned = true;
      notifyAll();
    }
  }

  private synchronized void end(@Nullable Throwable cause) {
    ended = true;
    failure = failure == null ? cause : failure;
    notifyAll();
  }

  private final class Worker extends Thread {
    Worker() {
      super("biwolfe-read");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        for (LineRange range = awaitClaim(); range != null; range = awaitClaim()) {
          prepare(range);
        }
      } catch (InterruptedException idle) {
        // This thread had no range, so the other threads take over its work.
      } catch (RuntimeException | Error cause) {
        end(cause);
      }
    }
  }
}
