package dev.biwolfe.kernel.cpu.internal.threads;

import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task in chunks on the calling thread and its helpers.
 *
 * <p>The chunks depend on the task's size alone, and their results are added in order, so sums do
 * not depend on the thread count. A task with one chunk involves no other thread. Helpers spin
 * briefly between tasks, because a solver's kernels follow each other faster than a thread wakes.
 *
 * <p>Each thread has a range of the chunks, and helps with the others' only after its own. So from
 * task to task, rows stay in the cache of the same core.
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

  private static final int SPACING = 32;

  private final int threads;
  private final Chunk own = new Chunk();

  /** How many chunks of each thread's range are left, a cache line apart. */
  private final AtomicIntegerArray unclaimed;

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger asleep = new AtomicInteger();
  private Thread[] helpers = {};
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  // The writes to unclaimed publish these, and they stand until every chunk is finished.
  private Task task = chunk -> {};

  private int items;
  private int grain;
  private int chunks;
  private int width;
  private double[] results = {};

  public Workers(int threads) {
    this.threads = Math.min(threads, MAX_CHUNKS);
    unclaimed = new AtomicIntegerArray(this.threads * SPACING);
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
    for (int thread = 0; thread < threads; thread++) {
      unclaimed.set(thread * SPACING, firstChunk(thread + 1) - firstChunk(thread));
    }
    if (asleep.get() > 0) {
      wakeHelpers();
    }
    runUnclaimed(0, own);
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

  private int firstChunk(int thread) {
    return (chunks * thread + threads - 1) / threads;
  }

  private void runUnclaimed(int thread, Chunk chunk) {
    for (int turn = 0; turn < threads; turn++) {
      runRange((thread + turn) % threads, chunk);
    }
  }

  private void runRange(int owner, Chunk chunk) {
    int done = 0;
    for (int left; (left = unclaimed.get(owner * SPACING)) > 0; ) {
      if (unclaimed.compareAndSet(owner * SPACING, left, left - 1)) {
        done++;
        try {
          runChunk(firstChunk(owner + 1) - left, chunk);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
      }
    }
    if (done > 0) {
      unfinished.addAndGet(-done);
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
    helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      int thread = i + 1;
      helpers[i] = new Thread(() -> help(thread), "biwolfe-kernel-" + thread);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void help(int thread) {
    Chunk chunk = new Chunk();
    while (!closed) {
      runUnclaimed(thread, chunk);
      long idleSince = System.nanoTime();
      while (unclaimed.get(thread * SPACING) == 0 && System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      }
      asleep.incrementAndGet();
      if (unclaimed.get(thread * SPACING) == 0 && !closed) {
        LockSupport.park();
      }
      asleep.decrementAndGet();
    }
  }
}
