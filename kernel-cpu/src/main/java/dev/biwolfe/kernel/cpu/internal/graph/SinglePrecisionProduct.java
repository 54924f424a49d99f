package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.loops.FloatRows.ORIGIN;
import static dev.biwolfe.kernel.cpu.internal.loops.FloatRows.WIDE;

import dev.biwolfe.kernel.cpu.internal.loops.FloatRows;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRuns;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Run;
import dev.biwolfe.kernel.internal.graph.Windows;
import java.util.Arrays;

/** The sums over neighbors in single precision, which halves the bytes that a product reads. */
final class SinglePrecisionProduct {

  /** What is done to a window's rows of one panel. */
  interface Step {
    void rows(Chunk chunk, int panel, int from, int to);
  }

  private final CpuContext context;
  private final EdgeWeights weights;
  private final FloatPanels floats;
  private final Windows windows;
  private final Passes passes;
  private final Workers.Task stepping = this::stepInWindows;
  private final Workers.Task subtracting = this::subtractInWindows;
  private final Step rounding = this::roundRows;

  private final Step widening = this::widenRows;

  private Step step = rounding;
  private int panel;
  private double unit;
  private double largest;
  private CpuMatrix x;
  private CpuMatrix out;

  SinglePrecisionProduct(CpuContext context, EdgeWeights weights, FloatPanels floats) {
    this.context = context;
    this.weights = weights;
    this.floats = floats;
    windows = weights.layout.windows();
    passes = new Passes(windows.nodes());
    x = out = context.none;
  }

  /** Subtracts {@code scale W x} from out. */
  void subtract(double scale, CpuMatrix x, CpuMatrix out) {
    this.x = x;
    this.out = out;
    largest = Math.scalb(1.0, Math.max(-1000, Math.getExponent(x.maxAbs())));
    unit = scale * weights.unit() * largest;
    floats.reserve(x.columns());
    inWindows(rounding, 0);
    sumNeighbors(widening);
  }

  /** Takes a step in every window and panel. Each chunk has so many results. */
  void inWindows(Step step, int results) {
    this.step = step;
    long work = (1L + windows.nodes() / Math.max(1, windows.count())) * floats.count * floats.width;
    context.workers.run(stepping, windows.count(), work, results);
  }

  private void stepInWindows(Chunk chunk) {
    for (int w = chunk.from; w < chunk.to; w++) {
      for (int each = 0; each < floats.count; each++) {
        step.rows(chunk, each, windows.firstRow(w), windows.firstRow(w + 1));
      }
    }
  }

  /**
   * Sets the result to minus the rounded weights times the operand, and takes a step on its rows
   * while they are in cache. Returns the total of what the step adds to its chunk's result.
   */
  double sumNeighbors(Step after) {
    step = after;
    weights.round();
    double total = 0;
    for (panel = 0; panel < floats.count; panel++) {
      passes.begin(weights.pairsInUse(), (long) Float.BYTES * floats.width);
      while (passes.next()) {
        context.workers.run(subtracting, windows.count(), weights.windowWork(passes, WIDE), 1);
      }
      total += context.workers.total(0);
    }
    return total;
  }

  private void subtractInWindows(Chunk chunk) {
    for (int w = chunk.from; w < chunk.to; w++) {
      int from = windows.firstRow(w);
      int to = windows.firstRow(w + 1);
      subtractInRoom(w, from, to - from, chunk.floatRoom(FloatRuns.ROOM));
      if (passes.isLast()) {
        step.rows(chunk, panel, from, to);
      }
    }
  }

  private void subtractInRoom(int window, int firstRow, int rows, float[] room) {
    float[] result = floats.part(panel, firstRow).result();
    int inResult = ORIGIN + floats.before(firstRow);
    int inRoom = ORIGIN + Pairs.row(firstRow) * WIDE;
    boolean wide = floats.width == WIDE;
    if (wide && !passes.isFirst()) {
      System.arraycopy(result, inResult, room, inRoom, rows * WIDE);
    } else {
      Arrays.fill(room, inRoom, inRoom + rows * WIDE, 0);
    }
    subtractRuns(window, room);
    if (wide) {
      System.arraycopy(room, inRoom, result, inResult, rows * WIDE);
      return;
    } else if (passes.isFirst()) {
      Arrays.fill(result, inResult, inResult + rows * floats.width, 0);
    }
    FloatRows.addToNarrow(room, inRoom, rows, result, inResult);
  }

  private void subtractRuns(int window, float[] room) {
    for (Run run : weights.layout.runs(window)) {
      if (weights.uses(run)) {
        FloatRuns.subtract(
            run,
            passes.start(run),
            passes.end(run),
            weights.rounded(window, run),
            floats.part(panel, run.baseColumn()).operand(),
            floats.width,
            room);
      }
    }
  }

  private void roundRows(Chunk chunk, int panel, int from, int to) {
    floats.load(1 / largest, x, panel, from, to, floats.part(panel, from).operand());
  }

  private void widenRows(Chunk chunk, int panel, int from, int to) {
    floats.addTo(unit, floats.part(panel, from).result(), 0, panel, from, to, out);
  }
}
