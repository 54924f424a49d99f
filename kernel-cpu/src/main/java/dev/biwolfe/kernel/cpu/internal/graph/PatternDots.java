package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRuns;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.Run;
import dev.biwolfe.kernel.internal.graph.Windows;

/**
 * Sums the edges' {@code (u_i - u_j) . (x_i - x_j)} by pattern. It takes an edge in the window of
 * its lower end, and skips the other direction. An edge within one window counts half in each.
 */
final class PatternDots {
  /** Each band's sums. */
  final double[][] sums;

  private final CpuContext context;
  private final CpuGraph graph;
  private final Windows windows;
  private final Workers.Task rounding = this::roundRows;
  private final Workers.Task dotting = this::addOfBands;
  private boolean single;
  private int pass;
  private int passes;
  private double factor;
  private double uScale;
  private double xScale;
  private CpuMatrix u;
  private CpuMatrix x;

  PatternDots(CpuContext context, CpuGraph graph) {
    this.context = context;
    this.graph = graph;
    windows = graph.layout.windows();
    sums =
        graph.layout.patterns().stream()
            .map(table -> HeapArrays.doubles(table.count(), "the derivatives of the edge weights"))
            .toArray(double[][]::new);
    u = x = context.none;
  }

  void add(double factor, CpuMatrix u, CpuMatrix x, Precision precision) {
    this.factor = factor;
    this.u = u;
    this.x = x;
    single = precision == Precision.SINGLE && graph.gainsFromSingle(x.columns()) && round();
    long rowBytes = 2L * x.stride() * (single ? Float.BYTES : Double.BYTES);
    passes = Passes.count(graph.nodes(), graph.edges(), rowBytes);
    long work = (long) graph.edges() / passes / Math.max(1, sums.length) * x.stride();
    for (pass = 0; pass < passes; pass++) {
      context.workers.run(dotting, sums.length, work);
    }
  }

  /** Copies both matrices to floats in units of their largest entries, if they have any. */
  private boolean round() {
    uScale = 1 / u.maxAbs();
    xScale = 1 / x.maxAbs();
    double units = uScale * xScale;
    if (!(units > 1e-200 && units < 1e200)) {
      return false;
    }
    factor /= units;
    graph.floats.reserveInterleaved(x.columns());
    context.workers.run(rounding, x.rows(), 2L * x.stride());
    return true;
  }

  private void roundRows(Chunk rows) {
    graph.floats.first.load(uScale, u, rows.from, rows.to);
    graph.floats.second.load(xScale, x, rows.from, rows.to);
  }

  private void addOfBands(Chunk bands) {
    for (int band = bands.from; band < bands.to; band++) {
      for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
        for (Run run : graph.layout.runs(w)) {
          addOfRun(run, w, sums[band]);
        }
      }
    }
  }

  private void addOfRun(Run run, int window, double[] own) {
    int from = Passes.start(run, pass, passes);
    int to = Passes.start(run, pass + 1, passes);
    int within = run.firstFrom(windows.firstRow(window), from, to, windows.rowBits());
    int beyond = run.firstFrom(windows.firstRow(window + 1), within, to, windows.rowBits());
    addOfPairs(run, within, beyond, windows.baseRow(window), factor / 2, own);
    addOfPairs(run, beyond, to, windows.baseRow(window), factor, own);
  }

  private void addOfPairs(Run run, int from, int to, int baseRow, double times, double[] own) {
    if (single) {
      FloatRuns.addDots(run, from, to, baseRow, windows.rowBits(), times, graph.floats.first, own);
    } else {
      context.loops.runs().addDots(run, from, to, baseRow, windows.rowBits(), times, u, x, own);
    }
  }
}
