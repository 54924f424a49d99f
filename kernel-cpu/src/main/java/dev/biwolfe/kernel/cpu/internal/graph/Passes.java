package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Run;

/**
 * A kernel on a large graph is bound by its random reads of the operand's rows. A run's pairs rise
 * by column, so the first eighth of every run reads about the same eighth of its stretch. The
 * kernel therefore makes several passes over all windows, each with a part of the operand that
 * stays in cache.
 */
final class Passes {

  /** About this much of the operand stays in a last-level cache that others use too. */
  private static final long CACHED_BYTES = 6 << 20;

  /** Each pass streams the windows' own rows again, which so many pairs a row must repay. */
  private static final int FEWEST_PAIRS = 2;

  private final int nodes;
  private int count;
  private int current;

  Passes(int nodes) {
    this.nodes = nodes;
  }

  /** Begins the passes over so many pairs, which each read a row of so many bytes. */
  void begin(long pairs, long rowBytes) {
    long wanted = (nodes * rowBytes + CACHED_BYTES / 2) / CACHED_BYTES;
    count = (int) Math.max(1, Math.min(wanted, pairs / Math.max(1, nodes) / FEWEST_PAIRS));
    current = -1;
  }

  /** Moves to the next pass, and returns false after the last. */
  boolean next() {
    return ++current < count;
  }

  int count() {
    return count;
  }

  boolean isFirst() {
    return current == 0;
  }

  boolean isLast() {
    return current == count - 1;
  }

  /** Returns the place in a run at which this pass starts. */
  int start(Run run) {
    return border(run, current);
  }

  int end(Run run) {
    return border(run, current + 1);
  }

  private int border(Run run, int pass) {
    long columns = Math.min(Pairs.COLUMNS, nodes - run.baseColumn());
    long done = Math.max(0, Math.min(columns, (long) nodes * pass / count - run.baseColumn()));
    return run.from() + (int) ((run.to() - run.from()) * done / columns);
  }
}
