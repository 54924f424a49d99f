package dev.biwolfe.kernel.internal.threads;

import dev.biwolfe.kernel.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Splits a loop into blocks for at most so many threads, the caller's included. The blocks depend
 * on the loop's size alone, so sums that are taken block by block do not depend on the thread
 * count. If blocks fail, the first one's exception is thrown.
 */
public record Blocks(int threads) {
  /** Works on the items of one block. */
  @FunctionalInterface
  public interface Body<T> {
    T run(int from, int to);
  }

  /** Works on the items of one block, and has no result. */
  @FunctionalInterface
  public interface Action {
    void run(int from, int to);
  }

  public static final Blocks SERIAL = new Blocks(1);

  /** The array entries that are worth handing to another thread. */
  private static final long MIN_WORK = 1 << 16;

  private static final int MAX_BLOCKS = 256;

  private static final Executor HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread helper = new Thread(task, "biwolfe-host");
            helper.setDaemon(true);
            return helper;
          });

  public Blocks {
    if (threads < 1) {
      throw new IllegalArgumentException("the thread count must be at least 1");
    }
  }

  public static Blocks of(Backend backend) {
    return new Blocks(backend.threads());
  }

  public static Blocks onAllCores() {
    return new Blocks(Runtime.getRuntime().availableProcessors());
  }

  /** Returns the blocks' results in order, for items that touch about so many entries in all. */
  public <T> List<T> map(int items, long work, Body<T> body) {
    int blocks = (int) Math.max(1, Math.min(Math.min(items, MAX_BLOCKS), work / MIN_WORK));
    return each(
        blocks,
        b -> body.run((int) ((long) items * b / blocks), (int) (items * (b + 1L) / blocks)));
  }

  /** Runs the blocks of {@link #map} for their effects. */
  public void forEach(int items, long work, Action action) {
    map(
        items,
        work,
        (from, to) -> {
          action.run(from, to);
          return true;
        });
  }

  /** Returns the results of some tasks in order. Each is a block of its own. */
  public <T> List<T> each(int tasks, IntFunction<T> task) {
    return each(tasks, () -> task, IntFunction::apply);
  }

  /** Runs tasks that need working space. Each thread makes its own, once. */
  public <S, T> List<T> each(int tasks, Supplier<S> space, BiFunction<S, Integer, T> task) {
    Loop<S, T> loop = new Loop<>(tasks, space, task);
    try {
      for (int helper = 1; helper < Math.min(threads, tasks); helper++) {
        HELPERS.execute(loop);
      }
    } finally {
      loop.run();
      loop.running.arriveAndAwaitAdvance();
    }
    return loop.results();
  }

  /** Tasks that threads take in rising order, until none is left or one has failed. */
  private static final class Loop<S, T> implements Runnable {
    /** The caller, and each thread that has begun. One that begins too late finds no task. */
    final Phaser running = new Phaser(1);

    private final Supplier<S> space;
    private final BiFunction<S, Integer, T> task;
    private final Object[] results;
    private final @Nullable Throwable[] failures;
    private final AtomicInteger next = new AtomicInteger();

    Loop(int tasks, Supplier<S> space, BiFunction<S, Integer, T> task) {
      this.space = space;
      this.task = task;
      results = new Object[tasks];
      failures = new Throwable[tasks];
    }

    @Override
    public void run() {
      running.register();
      int index = next.getAndIncrement();
      try {
        if (index < results.length) {
          for (S own = space.get(); index < results.length; index = next.getAndIncrement()) {
            results[index] = task.apply(own, index);
          }
        }
      } catch (RuntimeException | Error failure) {
        failures[index] = failure;
        next.set(results.length);
      } finally {
        running.arriveAndDeregister();
      }
    }

    @SuppressWarnings("unchecked") // The task has filled the array.
    List<T> results() {
      for (Throwable failure : failures) {
        if (failure instanceof RuntimeException exception) {
          throw exception;
        } else if (failure instanceof Error error) {
          throw error;
        }
      }
      return (List<T>) Arrays.asList(results);
    }
  }
}
