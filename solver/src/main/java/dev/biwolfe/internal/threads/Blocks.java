package dev.biwolfe.internal.threads;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a loop into blocks for the common fork-join pool. The blocks depend on the loop's size
 * alone, so sums that are taken block by block do not depend on the thread count.
 */
public final class Blocks {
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

  /** The array entries that are worth handing to another thread. */
  private static final long MIN_WORK = 1 << 16;

  private static final int MAX_BLOCKS = 256;

  private Blocks() {}

  /** Returns the blocks' results in order, for items that touch about so many entries in all. */
  public static <T> List<T> map(int items, long work, Body<T> body) {
    int blocks = (int) Math.max(1, Math.min(Math.min(items, MAX_BLOCKS), work / MIN_WORK));
    if (blocks == 1) {
      return List.of(body.run(0, items));
    }
    return IntStream.range(0, blocks)
        .parallel()
        .mapToObj(
            b -> body.run((int) ((long) items * b / blocks), (int) (items * (b + 1L) / blocks)))
        .toList();
  }

  /** Runs the blocks of {@link #map} for their effects. */
  public static void forEach(int items, long work, Action action) {
    map(
        items,
        work,
        (from, to) -> {
          action.run(from, to);
          return true;
        });
  }
}
