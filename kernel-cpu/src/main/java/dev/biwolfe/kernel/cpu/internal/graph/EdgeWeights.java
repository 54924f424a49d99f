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

/** The weights of a Laplacian: a table of patterns for each band, and the nodes' degrees. */
final class EdgeWeights {
  final GraphLayout layout;
  final LayerMean mean;
  final CpuMatrix degrees;

  private final CpuContext context;
  private final int[] bandOfWindow;
  private final float[][] rounded;

  private final Workers.Task summing = this::sumDegrees;
  private final Workers.Task rounding = this::roundBands;
  private boolean roundedIsCurrent;
  private long pairsInUse;
  private double unit;

  EdgeWeights(CpuContext context, GraphLayout layout) {
    this.context = context;
    this.layout = layout;
    mean = new LayerMean(context, layout.patterns(), layout.layers(), layout.shift());
    degrees = context.matrix(layout.nodes(), 1);
    Windows windows = layout.windows();
    bandOfWindow = new int[windows.count()];
    for (int band = 0; band < windows.bands(); band++) {
      Arrays.fill(bandOfWindow, windows.firstWindow(band), windows.firstWindow(band + 1), band);
    }
    rounded = new float[windows.bands()][0];
  }

  void aggregate(double alpha, double[] beta) {
    mean.aggregate(alpha, beta);
    context.workers.run(summing, bandOfWindow.length, windowWork(2L * layout.edges(), 1), 1);
    pairsInUse = (long) context.workers.total(0);
    unit = Math.scalb(1.0, Math.max(-1000, Math.getExponent(degrees.maxAbs())));
    roundedIsCurrent = false;
  }

  /** Returns whether a run has any weight. Most layers of a noisy graph soon have no share. */
  boolean uses(Run run) {
    return run.layer() == Run.SHARED || mean.hasShare(run.layer());
  }

  /** Returns the weights of a window's patterns. */
  double[] exact(int window) {
    return mean.weights(bandOfWindow[window]);
  }

  /** Returns the same over the {@link #unit}, after a call of {@link #round}. */
  float[] rounded(int window) {
    return rounded[bandOfWindow[window]];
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

  /** Returns the {@link Passes} of a product whose operand has rows of so many bytes. */
  int passes(long rowBytes) {
    return Passes.count(layout.nodes(), pairsInUse, rowBytes);
  }

  /** Returns the mean work of a window in one of a product's passes. */
  long windowWork(int passes, int stride) {
    return windowWork(pairsInUse / passes, stride);
  }

  private long windowWork(long pairs, int stride) {
    return (pairs + layout.nodes()) / Math.max(1, bandOfWindow.length) * Math.max(2, stride / 2);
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
          context
              .loops
              .runs()
              .addWeights(run, windows.baseRow(w), windows.rowBits(), exact(w), sums);
          pairs += run.to() - run.from();
        }
      }
    }
    chunk.report((double) pairs);
  }

  private void roundBands(Chunk bands) {
    for (int band = bands.from; band < bands.to; band++) {
      double[] exact = mean.weights(band);
      if (rounded[band].length == 0) {
        rounded[band] = HeapArrays.floats(exact.length, "the edge weights");
      }
      for (int pattern = 0; pattern < exact.length; pattern++) {
        rounded[band][pattern] = (float) (exact[pattern] / unit);
      }
    }
  }
}
