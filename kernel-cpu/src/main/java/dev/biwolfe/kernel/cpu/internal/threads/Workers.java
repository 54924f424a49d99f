package dev.biwolfe.kernel.cpu.internal.threads;

import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task in chunks on the calling thread and its helpers.
 *
 * <p>The chunks depend on the task's size alone, and their results are added in order, so sums do
 * not depend on the thread count. A task with one chunk involves no other thread. Helpers spin
 * briefly between tasks, because a solver's kernels follow each other faster than a thread wakes.
 */
public final class Workers implements AutoCloseable {
  /** Work on the items of one chunk. */
  public interface Task {
    void run(Chunk chunk);
  }

  /** The array entries that are worth handing to another thread. */
  private static final int MIN_WORK = 1 << 15;

  private static final int MAX_CHUNKS = 256;
  private static final long SPIN_NANOS = 100_000;

  private final int threads;
  private final Chunk own = new Chunk();
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger asleep = new AtomicInteger();
  private Thread[] helpers = {};
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  // The write to unclaimed publishes these, and they stand until every chunk is finished.
  private Task task = chunk -> {};
  private int items;
  private int grain;
  private int chunks;
  private int width;
  private double[] results = {};

  public Workers(int threads) {
    this.threads = threads;
  }

  /** Runs a task without results on items that each touch about {@code work} array entries. */
  public void run(Task task, int items, long work) {
    run(task, items, work, 0);
  }

  /** Runs a task whose chunks each have {@code width} results. */
  public void run(Task task, int items, long work, int width) {
    // A chunk's work also has to outweigh clearing and adding its results.
    long worthwhile = Math.max(MIN_WORK, 64L * width) / Math.max(1, work);
    this.task = task;
    this.items = items;
    this.width = width;
    grain = (int) Math.min(Math.max(worthwhile, items / MAX_CHUNKS) + 1, Math.max(1, items));
    // Whole multiples of 8 keep chunks of a vector on cache lines.
    grain = grain > 64 ? (grain + 7) & -8 : grain;
    chunks = (int) ((items + (grain - 1L)) / grain);
    if (results.length < (long) chunks * width) {
      results = HeapArrays.doubles((long) chunks * width, "partial sums");
    }
    if (chunks > 1 && threads > 1) {
      runTogether();
    } else {
      for (int index = 0; index < chunks; index++) {
        runChunk(index, own);
      }
    }
  }

  /** Returns the number of chunks of the last task. */
  public int chunks() {
    return chunks;
  }

  /** Returns one result of one chunk of the last task. */
  public double result(int chunk, int index) {
    return results[chunk * width + index];
  }

  /** Returns the sum of one result over the chunks of the last task. */
  public double total(int index) {
    double sum = 0;
    for (int chunk = 0; chunk < chunks; chunk++) {
      sum += result(chunk, index);
    }
    return sum;
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private void runTogether() {
    if (helpers.length == 0) {
      startHelpers();
    }
    unfinished.set(chunks);
    unclaimed.set(chunks);
    if (asleep.get() > 0) {
      wakeHelpers();
    }
    runUnclaimed(own);
    for (int spins = 0; unfinished.get() > 0; spins++) {
      if (spins < 10_000) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
      }
    }
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (thrown instanceof Error error) {
      throw error;
    }
  }

  private void runUnclaimed(Chunk chunk) {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        try {
          runChunk(chunks - left, chunk);
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }
  }

  private void runChunk(int index, Chunk chunk) {
    chunk.from = index * grain;
    chunk.to = (int) Math.min(items, (long) chunk.from + grain);
    chunk.results = results;
    chunk.resultsAt = index * width;
    Arrays.fill(results, chunk.resultsAt, chunk.resultsAt + width, 0);
    task.run(chunk);
  }

  private void startHelpers() {
    helpers = new Thread[Math.min(threads, MAX_CHUNKS) - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Thread(this::help, "biwolfe-kernel-" + (i + 1));
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void help() {
    Chunk chunk = new Chunk();
    while (!closed) {
      runUnclaimed(chunk);
      long idleSince = System.nanoTime();
      while (unclaimed.get() == 0 && System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      }
      asleep.incrementAndGet();
      if (unclaimed.get() == 0 && !closed) {
        LockSupport.park();
      }
      asleep.decrementAndGet();
    }
  }
}
