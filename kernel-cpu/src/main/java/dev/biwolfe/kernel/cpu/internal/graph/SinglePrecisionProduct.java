package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.loops.SparseLoops.SINGLE_ORIGIN;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/**
 * The Laplacian product with the sums over neighbors in single precision. It halves the bytes that
 * are read at random, which pays once the block outgrows the caches.
 */
final class SinglePrecisionProduct {
  /** The entries of a block below which rounding it costs more than the product gains. */
  private static final int MIN_BLOCK = 1 << 18;

  private final CpuContext context;
  private final SparseLayout layout;
  private final double[] exactWeights;
  private final CpuMatrix degrees;
  private final Workers.Task roundingWeights = this::roundWeights;
  private final Workers.Task roundingBlock = this::roundBlock;
  private final Workers.Task multiplying = this::multiplyWindows;
  private float[] weights = {};
  private float[] block = {};
  private float[] sums = {};

  /** What the rounded weights were divided by to fit a float, or 0 if they are out of date. */
  private double unit;

  private int tile;
  private double shift;
  private double scale;
  private CpuMatrix x;
  private CpuMatrix out;

  SinglePrecisionProduct(
      CpuContext context, SparseLayout layout, double[] weights, CpuMatrix degrees) {
    this.context = context;
    this.layout = layout;
    this.exactWeights = weights;
    this.degrees = degrees;
    x = out = context.none;
  }

  void weightsChanged() {
    unit = 0;
  }

  boolean suits(CpuMatrix x) {
    return context.loops.sparse().gainsFromSingle(x.stride())
        && x.data().length >= MIN_BLOCK
        && exactWeights.length >= 8L * x.rows();
  }

  void multiply(double shift, double scale, CpuMatrix x, CpuMatrix out) {
    this.shift = shift;
    this.scale = scale;
    this.x = x;
    this.out = out;
    if (weights.length < exactWeights.length) {
      weights = HeapArrays.floats(exactWeights.length, "the edge weights");
    }
    if (block.length < x.data().length + ORIGIN) {
      sums = HeapArrays.floats(x.data().length + ORIGIN, "a Laplacian product");
      block = HeapArrays.floats(sums.length, "a Laplacian product");
    }
    if (unit == 0) {
      unit = Math.scalb(1.0, Math.max(-1000, Math.getExponent(degrees.maxAbs())));
      context.workers.run(roundingWeights, weights.length, 1);
    }
    context.workers.run(roundingBlock, x.rows(), x.stride());
    for (tile = 0; tile < layout.tiles; tile++) {
      context.workers.run(multiplying, layout.windows(), layout.windowWork(x.stride()));
    }
  }

  private void roundWeights(Chunk entries) {
    double factor = 1 / unit;
    for (int k = entries.from; k < entries.to; k++) {
      weights[k] = (float) (factor * exactWeights[k]);
    }
  }

  private void roundBlock(Chunk rows) {
    double[] exact = x.data();
    for (int i = x.at(rows.from), end = x.at(rows.to); i < end; i++) {
      block[i + (SINGLE_ORIGIN - ORIGIN)] = (float) exact[i];
    }
  }

  private void multiplyWindows(Chunk windows) {
    int stride = x.stride();
    for (int window = windows.from; window < windows.to; window++) {
      int from = layout.firstRow(window);
      int to = layout.firstRow(window + 1);
      if (tile == 0) {
        Arrays.fill(sums, SINGLE_ORIGIN + from * stride, SINGLE_ORIGIN + to * stride, 0);
      } else {
        windows.fetch(sums, SINGLE_ORIGIN + from * stride, SINGLE_ORIGIN + to * stride);
      }
      int first = layout.firstSegment(tile, window);
      int last = layout.firstSegment(tile, window + 1);
      context.loops.sparse().accumulateSingle(layout, weights, first, last, stride, block, sums);
      if (tile == layout.tiles - 1) {
        finishRows(from, to);
      }
    }
  }

  private void finishRows(int from, int to) {
    double[] target = out.data();
    context
        .loops
        .flat()
        .scaleRows(shift, scale, degrees.data(), x.data(), target, x.stride(), from, to);
    double factor = scale * unit;
    for (int i = x.at(from), end = x.at(to); i < end; i++) {
      target[i] -= factor * sums[i + (SINGLE_ORIGIN - ORIGIN)];
    }
  }
}
