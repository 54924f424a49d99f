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
 * The sums over neighbors in single precision. That halves the bytes that a product streams, and
 * those that it reads at random.
 */
final class SinglePrecisionProduct {
  /** What follows once a window's sums are complete, while they are in cache. */
  interface Finish {
    /** Returns the rows' part of a total. */
    double rows(int from, int to);
  }

  /** The operand and its sums, with the stride of the latest {@link #reserve}. */
  float[] block = {};

  float[] sums = {};

  private final CpuContext context;
  private final EdgeWeights weights;
  private final Workers.Task rounding = this::roundBlock;
  private final Workers.Task summing = this::sumWindows;
  private final Finish subtracting = this::subtractRows;

  private Finish finish = subtracting;
  private float[] values = {};
  private int stride;
  private int tile;
  private double shift;
  private double scale;
  private CpuMatrix x;
  private CpuMatrix out;

  SinglePrecisionProduct(CpuContext context, EdgeWeights weights) {
    this.context = context;
    this.weights = weights;
    x = out = context.none;
  }

  /** Makes room for a block of this shape. */
  void reserve(CpuMatrix shape) {
    stride = shape.stride();
    if (block.length < shape.data().length + ORIGIN) {
      sums = HeapArrays.floats(shape.data().length + ORIGIN, "a Laplacian product");
      block = HeapArrays.floats(sums.length, "a Laplacian product");
    }
  }

  /** Writes {@code shift x + scale L x}, whose diagonal part keeps all its digits. */
  void multiply(double shift, double scale, CpuMatrix x, CpuMatrix out) {
    this.shift = shift;
    this.scale = scale;
    this.x = x;
    this.out = out;
    reserve(x);
    context.workers.run(rounding, x.rows(), stride);
    sumNeighbors(subtracting);
  }

  /** Writes the rounded weights times the block to the sums, and returns the finish's total. */
  double sumNeighbors(Finish finish) {
    this.finish = finish;
    values = weights.rounded();
    SparseLayout layout = weights.layout();
    for (tile = 0; tile < layout.tiles; tile++) {
      context.workers.run(summing, layout.windows(), layout.windowWork(stride), 1);
    }
    return context.workers.total(0);
  }

  private void roundBlock(Chunk rows) {
    double[] exact = x.data();
    for (int i = x.at(rows.from), end = x.at(rows.to); i < end; i++) {
      block[i + (SINGLE_ORIGIN - ORIGIN)] = (float) exact[i];
    }
  }

  private void sumWindows(Chunk windows) {
    SparseLayout layout = weights.layout();
    TileSweep.before(windows, context.workers, layout, tile, block, stride);
    double total = 0;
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
      context.loops.sparse().accumulateSingle(layout, values, first, last, stride, block, sums);
      if (tile == layout.tiles - 1) {
        total += finish.rows(from, to);
      }
    }
    windows.report(total);
  }

  private double subtractRows(int from, int to) {
    double[] target = out.data();
    context
        .loops
        .flat()
        .scaleRows(shift, scale, weights.degrees.data(), x.data(), target, stride, from, to);
    double factor = scale * weights.unit();
    for (int i = x.at(from), end = x.at(to); i < end; i++) {
      target[i] -= factor * sums[i + (SINGLE_ORIGIN - ORIGIN)];
    }
    return 0;
  }
}
