package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.cpu.internal.loops.SparseLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/**
 * Sums the edges' dot products by pattern. An edge's {@code (u_i - u_j) . (x_i - x_j)} is the sum
 * of {@code u_i . (x_i - x_j)} over its two directions. So this walks the layout of a product, and
 * reads only x at random.
 */
final class PatternDots {
  /** With more patterns, their sums do not stay in cache. */
  static final int MOST_PATTERNS = 1 << 15;

  /** The rows are split into groups with sums of their own, whatever the thread count. */
  private static final int GROUPS = 16;

  private final CpuContext context;
  private final SparseLayout layout;
  private final double[][] sums;
  private final Workers.Task dotting = this::addOfGroups;

  private int tile;
  private double factor;
  private CpuMatrix u;
  private CpuMatrix x;

  PatternDots(CpuContext context, SparseLayout layout, int patterns) {
    this.context = context;
    this.layout = layout;
    sums = new double[GROUPS][PaddedRows.ORIGIN + SparseLoops.SUMS_A_TAG * patterns];
    u = x = context.none;
  }

  void add(double factor, CpuMatrix u, CpuMatrix x) {
    this.factor = factor;
    this.u = u;
    this.x = x;
    for (tile = 0; tile < layout.tiles; tile++) {
      context.workers.run(
          dotting, sums.length, layout.windowWork(x.stride()) * layout.windows() / sums.length);
    }
  }

  /** Adds each pattern's sum to its entry, and resets it. */
  void moveTo(double[] byPattern) {
    for (double[] group : sums) {
      for (int k = PaddedRows.ORIGIN; k < group.length; k++) {
        byPattern[(k - PaddedRows.ORIGIN) / SparseLoops.SUMS_A_TAG] += group[k];
      }
      Arrays.fill(group, 0);
    }
  }

  private void addOfGroups(Chunk groups) {
    TileSweep.before(groups, context.workers, layout, tile, x);
    for (int group = groups.from; group < groups.to; group++) {
      int last = (int) ((group + 1L) * layout.windows() / sums.length);
      for (int window = (int) ((long) group * layout.windows() / sums.length);
          window < last;
          window++) {
        int from = u.at(layout.firstRow(window));
        int to = u.at(layout.firstRow(window + 1));
        groups.fetch(u.data(), from, to);
        groups.fetch(x.data(), from, to);
        context
            .loops
            .sparse()
            .addDotsByTag(
                layout,
                layout.firstSegment(tile, window),
                layout.firstSegment(tile, window + 1),
                factor,
                u,
                x,
                sums[group]);
      }
    }
  }
}
