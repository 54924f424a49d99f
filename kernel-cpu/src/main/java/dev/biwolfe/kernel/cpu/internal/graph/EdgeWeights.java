package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.Run;
import dev.biwolfe.kernel.internal.graph.Windows;
import java.util.Arrays;

/** The weights of a Laplacian: one for each pattern, and the nodes' degrees. */
final class EdgeWeights {
  final GraphLayout layout;
  final LayerMean mean;
  final CpuMatrix degrees;

  private final CpuContext context;

  /** For each window, the tables of its band. */
  private final int[][] tablesOfWindow;

  private final float[][] rounded;

  private final Workers.Task summing = this::sumDegrees;
  private final Workers.Task rounding = this::roundTables;
  private final double[] latestBeta;
  private double latestAlpha = Double.NaN;
  private boolean roundedIsCurrent;
  private long aggregations;
  private long pairsInUse;
  private double unit;

  EdgeWeights(CpuContext context, GraphLayout layout) {
    this.context = context;
    this.layout = layout;
    mean = new LayerMean(context, layout.tables(), layout.layers(), layout.shift());
    latestBeta = new double[layout.layers()];
    degrees = context.matrix(layout.nodes(), 1);
    Windows windows = layout.windows();
    tablesOfWindow = new int[windows.count()][];
    for (int band = 0; band < windows.bands(); band++) {
      Arrays.fill(
          tablesOfWindow,
          windows.firstWindow(band),
          windows.firstWindow(band + 1),
          layout.tablesOfBand(band));
    }
    rounded = new float[layout.tables().size()][0];
  }

  void aggregate(double alpha, double[] beta) {
    if (alpha == latestAlpha && Arrays.equals(beta, latestBeta)) {
      return;
    }
    latestAlpha = Double.NaN;
    mean.aggregate(alpha, beta);
    context.workers.run(summing, tablesOfWindow.length, windowWork(2L * layout.edges(), 1), 1);
    pairsInUse = (long) context.workers.total(0);
    unit = Math.scalb(1.0, Math.max(-1000, Math.getExponent(degrees.maxAbs())));
    roundedIsCurrent = false;
    aggregations++;
    latestAlpha = alpha;
    System.arraycopy(beta, 0, latestBeta, 0, beta.length);
  }

  /** Returns whether a run has any weight. Most layers of a noisy graph soon have no share. */
  boolean uses(Run run) {
    return run.layer() == Run.SHARED || mean.hasShare(run.layer());
  }

  /** Returns the weights of a run's patterns. */
  double[] exact(int window, Run run) {
    return mean.weights(tablesOfWindow[window][run.table()]);
  }

  /** Returns the same over the {@link #unit}, after a call of {@link #round}. */
  float[] rounded(int window, Run run) {
    return rounded[tablesOfWindow[window][run.table()]];
  }

  void round() {
    if (!roundedIsCurrent) {
      context.workers.run(rounding, rounded.length, mean.meanTableSize());
      roundedIsCurrent = true;
    }
  }

  /** Returns the power of two that brings the largest degree to about 1. */
  double unit() {
    return unit;
  }

  /** Returns a number that changes with the weights. */
  long aggregations() {
    return aggregations;
  }

  long pairsInUse() {
    return pairsInUse;
  }

  /** Returns the mean work of a window in one of a product's passes. */
  long windowWork(Passes passes, int stride) {
    return windowWork(pairsInUse / passes.count(), stride);
  }

  private long windowWork(long pairs, int stride) {
    return (pairs + layout.nodes()) / Math.max(1, tablesOfWindow.length) * Math.max(2, stride / 2);
  }

  private void sumDegrees(Chunk chunk) {
    Windows windows = layout.windows();
    double[] sums = degrees.data();
    Arrays.fill(
        sums, ORIGIN + windows.firstRow(chunk.from), ORIGIN + windows.firstRow(chunk.to), 0);
    long pairs = 0;
    for (int w = chunk.from; w < chunk.to; w++) {
      for (Run run : layout.runs(w)) {
        if (uses(run)) {
          context.loops.runs().addWeights(run, windows.baseRow(w), exact(w, run), sums);
          pairs += run.to() - run.from();
        }
      }
    }
    chunk.report((double) pairs);
  }

  private void roundTables(Chunk tables) {
    for (int table = tables.from; table < tables.to; table++) {
      double[] exact = mean.weights(table);
      if (rounded[table].length == 0) {
        rounded[table] = HeapArrays.floats(exact.length, "the edge weights");
      }
      for (int pattern = 0; pattern < exact.length; pattern++) {
        rounded[table][pattern] = (float) (exact[pattern] / unit);
      }
    }
  }
}
