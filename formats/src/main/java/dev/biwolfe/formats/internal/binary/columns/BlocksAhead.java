package dev.biwolfe.formats.internal.binary.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;

/**
 * Decodes the next block of each column on other threads, while the reader works on the current
 * ones.
 */
final class BlocksAhead implements AutoCloseable {
  /** More would only wait for the reader. */
  private static final int MOST_WORKERS = 8;

  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
  private final Runnable end = new FutureTask<>(() -> 0);
  private final List<Thread> workers = new ArrayList<>();

  /** Starts so many threads beside the caller's. */
  BlocksAhead(int count) {
    for (int k = 0; k < Math.min(count, MOST_WORKERS); k++) {
      Thread worker = new Thread(this::work, "biwolfe-read");
      worker.setDaemon(true);
      workers.add(worker);
      worker.start();
    }
  }

  /**
   * Returns the same blocks of a column that has so many rows, each decoded before it is asked for.
   */
  Supplier<CellBlock> of(Supplier<CellBlock> column, long rows) {
    return workers.isEmpty()
        ? column
        : new Supplier<>() {
          private long left = rows;
          private CompletableFuture<CellBlock> next =
              CompletableFuture.supplyAsync(column, tasks::add);

          @Override
          public CellBlock get() {
            CellBlock block = await(next);
            left -= block.size();
            if (left > 0) {
              next = CompletableFuture.supplyAsync(column, tasks::add);
            }
            return block;
          }
        };
  }

  /** Returns once the threads have ended. */
  @Override
  public void close() {
    tasks.clear();
    workers.forEach(worker -> tasks.add(end));
    boolean interrupted = false;
    for (Thread worker : workers) {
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

  /** The reader decodes other blocks while it waits for its own. */
  private CellBlock await(CompletableFuture<CellBlock> block) {
    for (Runnable task; !block.isDone() && (task = tasks.poll()) != null; ) {
      task.run();
    }
    try {
      return block.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException fault ? fault : failed;
    }
  }

  private void work() {
    try {
      for (Runnable task = tasks.take(); !task.equals(end); task = tasks.take()) {
        task.run();
      }
    } catch (InterruptedException idle) {
      // This thread had no task, so the reader takes over its work.
    }
  }
}
