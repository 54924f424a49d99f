package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.internal.graph.Run;

/**
 * A kernel on a large graph is bound by its random reads of the operand's rows. A run's pairs rise
 * by column, so the first eighth of every run reads about the same eighth of those rows. The kernel
 * therefore makes several passes over all windows, each with a part of the operand that stays in
 * cache.
 */
final class Passes {
  /** The least part worth a pass. Caches keep it, also where other machines share the last one. */
  private static final long CACHED_BYTES = 2 << 20;

  /** Each pass streams the windows' own rows again, which so many pairs a row must repay. */
  private static final int FEWEST_PAIRS = 2;

  private Passes() {}

  /** Returns the number of passes over so many pairs, which each read a row of so many bytes. */
  static int count(int nodes, long pairs, long rowBytes) {
    long wanted = nodes * rowBytes / CACHED_BYTES;
    return (int) Math.max(1, Math.min(wanted, pairs / Math.max(1, nodes) / FEWEST_PAIRS));
  }

  /** Returns the place in a run at which a pass starts. */
  static int start(Run run, int pass, int passes) {
    int done = (int) ((long) (run.to() - run.from()) * pass / passes);
    return run.from() + (run.grouped() ? done & -Run.GROUP : done);
  }
}
