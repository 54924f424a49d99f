package dev.biwolfe.distill.internal.learner;

import java.util.function.Supplier;

/**
 * A count of the work done, in units of one table entry read. Searches end by this count and not by
 * the clock, so a seed gives the same rows on a slow machine as on a fast one.
 */
public final class WorkCounter {
  /** A stored entry of a sparse table costs an index and a scattered access as well. */
  static final long SPARSE_ENTRY = 8;

  /** The vector updates and exponentials that go with a product, for each number in and out. */
  private static final long VECTOR_ENTRY = 12;

  /** The calls around a product, however small it is. */
  private static final long CALLS = 10_000;

  private long done;
  private Runnable checkStop = () -> {};

  /** Estimates the work of one product of a table and a model. One sweep serves four outputs. */
  static long ofProduct(long entries, int rows, int columns, int outputs) {
    return CALLS + entries * ((outputs + 3) / 4) + VECTOR_ENTRY * outputs * ((long) rows + columns);
  }

  void add(long work) {
    done += work;
  }

  /** Runs a stage with a check before each product with a model, which may end it by throwing. */
  public <T> T watching(Runnable check, Supplier<T> stage) {
    checkStop = check;
    try {
      return stage.get();
    } finally {
      checkStop = () -> {};
    }
  }

  void checkStop() {
    checkStop.run();
  }

  public long done() {
    return done;
  }
}
