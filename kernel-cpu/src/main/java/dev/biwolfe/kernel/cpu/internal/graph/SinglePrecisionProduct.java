package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.cpu.internal.loops.FloatRuns;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.FloatBlock;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.Run;
import dev.biwolfe.kernel.internal.graph.Windows;
import java.util.Arrays;

/** The sums over neighbors in single precision, which halves the bytes that a product reads. */
final class SinglePrecisionProduct {
  /** What is done to a window's rows of the result, while they are in cache. */
  interface Step {
    void rows(Chunk chunk, int from, int to);
  }

  private final CpuContext context;
  private final EdgeWeights weights;
  private final FloatSpace floats;
  private final Workers.Task rounding = this::roundRows;
  private final Workers.Task subtracting = this::subtractInWindows;
  private final Step clearing = this::clearRows;
  private final Step widening = this::widenRows;
  private Step before = clearing;
  private Step after = widening;
  private int pass;
  private int passes;
  private double shift;
  private double scale;
  private double largest;
  private CpuMatrix x;
  private CpuMatrix out;

  SinglePrecisionProduct(CpuContext context, EdgeWeights weights, FloatSpace floats) {
    this.context = context;
    this.weights = weights;
    this.floats = floats;
    x = out = context.none;
  }

  /** Writes {@code shift x + scale L x}, whose diagonal part keeps all its digits. */
  void multiply(double shift, double scale, CpuMatrix x, CpuMatrix out) {
    this.shift = shift;
    this.scale = scale;
    this.x = x;
    this.out = out;
    largest = Math.scalb(1.0, Math.max(-1000, Math.getExponent(x.maxAbs())));
    floats.reserveProduct(x.columns());
    context.workers.run(rounding, x.rows(), x.stride());
    subtractNeighbors(clearing, widening);
  }

  /**
   * Subtracts the rounded weights times the operand from the result, and returns the total of what
   * the step after that has added to its chunk's result.
   */
  double subtractNeighbors(Step before, Step after) {
    this.before = before;
    this.after = after;
    weights.round();
    int width = floats.operand.width;
    passes = weights.passes((long) Float.BYTES * width);
    for (pass = 0; pass < passes; pass++) {
      context.workers.run(
          subtracting, weights.layout.windows().count(), weights.windowWork(passes, width), 1);
    }
    return context.workers.total(0);
  }

  private void subtractInWindows(Chunk chunk) {
    Windows windows = weights.layout.windows();
    FloatBlock result = floats.result;
    for (int w = chunk.from; w < chunk.to; w++) {
      int from = windows.firstRow(w);
      int to = windows.firstRow(w + 1);
      if (pass == 0) {
        before.rows(chunk, from, to);
      } else {
        chunk.fetch(result.data, result.at(from), result.at(to));
      }
      if (FloatRuns.strideOfSums(result.width) == result.width) {
        subtractRuns(w, result.data, result.at(windows.baseRow(w)));
      } else {
        subtractNarrowRuns(w, chunk);
      }
      if (pass == passes - 1) {
        after.rows(chunk, from, to);
      }
    }
  }

  private void subtractRuns(int window, float[] sums, int base) {
    int rowBits = weights.layout.windows().rowBits();
    for (Run run : weights.layout.runs(window)) {
      if (weights.uses(run)) {
        int from = Passes.start(run, pass, passes);
        int to = Passes.start(run, pass + 1, passes);
        FloatRuns.subtract(
            run, from, to, rowBits, weights.rounded(window), floats.operand, sums, base);
      }
    }
  }

  /** Rows that are shorter than a vector are summed in wider ones, which stay in cache. */
  private void subtractNarrowRuns(int window, Chunk chunk) {
    Windows windows = weights.layout.windows();
    FloatBlock result = floats.result;
    int from = windows.firstRow(window);
    int rows = windows.firstRow(window + 1) - from;
    int stride = FloatRuns.strideOfSums(result.width);
    float[] wide = chunk.floatScratch(FloatBlock.ORIGIN + rows * stride);
    Arrays.fill(wide, FloatBlock.ORIGIN, FloatBlock.ORIGIN + rows * stride, 0);
    subtractRuns(window, wide, FloatBlock.ORIGIN + (windows.baseRow(window) - from) * stride);
    result.addRows(wide, stride, from, rows);
  }

  private void roundRows(Chunk rows) {
    floats.operand.load(1 / largest, x, rows.from, rows.to);
  }

  private void clearRows(Chunk chunk, int from, int to) {
    Arrays.fill(floats.result.data, floats.result.at(from), floats.result.at(to), 0);
  }

  private void widenRows(Chunk chunk, int from, int to) {
    double[] degrees = weights.degrees.data();
    context
        .loops
        .flat()
        .scaleRows(shift, scale, degrees, x.data(), out.data(), x.stride(), from, to);
    floats.result.addTo(scale * weights.unit() * largest, out, from, to);
  }
}
