package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.loops.FloatRows.ORIGIN;

import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRows;
import dev.biwolfe.kernel.cpu.internal.loops.FloatRuns;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Run;
import dev.biwolfe.kernel.internal.graph.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Sums the edges' {@code (u_i - u_j) . (x_i - x_j)} by pattern. It takes an edge in the window of
 * its lower end, and skips the other direction. An edge within one window counts half in each.
 */
final class PatternDots {

  /** For each table, the sums of each band that uses it. */
  final double[][][] byTable;

  /** The same arrays, for each band and its tables. */
  private final double[][][] byBand;

  private final CpuContext context;
  private final CpuGraph graph;
  private final Windows windows;
  private final FloatPanels floats;
  private final Passes passes;
  private final Workers.Task rounding = this::roundWindows;
  private final Workers.Task dotting = this::addOfBands;

  private boolean single;
  private int panel;
  private double factor;
  private double uScale;
  private double xScale;
  private CpuMatrix u;
  private CpuMatrix x;

  PatternDots(CpuContext context, CpuGraph graph) {
    this.context = context;
    this.graph = graph;
    GraphLayout layout = graph.layout;
    windows = layout.windows();
    floats = graph.floats;
    passes = new Passes(layout.nodes());
    List<List<double[]>> users =
        Stream.<List<double[]>>generate(ArrayList::new).limit(layout.tables().size()).toList();
    byBand = new double[windows.bands()][][];
    for (int band = 0; band < byBand.length; band++) {
      int[] tables = layout.tablesOfBand(band);
      byBand[band] = new double[tables.length][];
      for (int own = 0; own < tables.length; own++) {
        int count = layout.tables().get(tables[own]).count();
        byBand[band][own] = HeapArrays.doubles(count, "the derivatives of the edge weights");
        users.get(tables[own]).add(byBand[band][own]);
      }
    }
    byTable = users.stream().map(sums -> sums.toArray(new double[0][])).toArray(double[][][]::new);
    u = x = context.none;
  }

  void add(double factor, CpuMatrix u, CpuMatrix x, Precision precision) {
    this.factor = factor;
    this.u = u;
    this.x = x;
    single = precision == Precision.SINGLE && graph.gainsFromSingle(x.columns()) && findUnits();
    if (!single) {
      addInPasses(Double.BYTES, x.stride());
      return;
    }
    floats.reserve(x.columns());
    for (panel = 0; panel < floats.count; panel++) {
      long work = 2L * floats.width * graph.nodes() / windows.count();
      context.workers.run(rounding, windows.count(), work);
      addInPasses(Float.BYTES, floats.width);
    }
  }

  private void addInPasses(int bytes, int stride) {
    passes.begin(graph.edges(), 2L * bytes * stride);
    long work = (long) graph.edges() / passes.count() / Math.max(1, byBand.length) * stride;
    while (passes.next()) {
      context.workers.run(dotting, byBand.length, work);
    }
  }

  /** Takes the largest entries of both matrices for their units, if they have any. */
  private boolean findUnits() {
    uScale = 1 / u.maxAbs();
    xScale = 1 / x.maxAbs();
    double units = uScale * xScale;
    if (!(units > 1e-200 && units < 1e200)) {
      return false;
    }
    factor /= units;
    return true;
  }

  private void roundWindows(Chunk chunk) {
    int width = floats.width;
    for (int w = chunk.from; w < chunk.to; w++) {
      int from = windows.firstRow(w);
      int rows = windows.firstRow(w + 1) - from;
      int first = x.at(from) + panel * width;
      int at = ORIGIN + 2 * floats.before(from);
      FloatRows.narrow(uScale, u, first, rows, width, both(from), at, 2 * width);
      FloatRows.narrow(xScale, x, first, rows, width, both(from), at + width, 2 * width);
    }
  }

  /** Returns the array in which a row of x follows that of u. */
  private float[] both(int row) {
    return floats.part(0, row).twice();
  }

  private void addOfBands(Chunk bands) {
    for (int band = bands.from; band < bands.to; band++) {
      for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
        addOfWindow(w, byBand[band], bands);
      }
    }
  }

  private void addOfWindow(int window, double[][] sums, Chunk chunk) {
    boolean copied = false;
    for (Run run : graph.layout.runs(window)) {
      int from = Math.max(passes.start(run), run.within());
      int to = passes.end(run);
      if (from < to) {
        if (single && !copied) {
          copyRows(window, chunk.floatRoom(FloatRuns.ROOM));
          copied = true;
        }
        int beyond = Math.max(from, Math.min(to, run.beyond()));
        addOfPairs(run, from, beyond, window, factor / 2, sums[run.table()], chunk);
        addOfPairs(run, beyond, to, window, factor, sums[run.table()], chunk);
      }
    }
  }

  private void copyRows(int window, float[] room) {
    int from = windows.firstRow(window);
    System.arraycopy(
        both(from),
        ORIGIN + 2 * floats.before(from),
        room,
        ORIGIN + 2 * Pairs.row(from) * floats.width,
        2 * (windows.firstRow(window + 1) - from) * floats.width);
  }

  private void addOfPairs(
      Run run, int from, int to, int window, double times, double[] sums, Chunk chunk) {
    if (single) {
      float[] room = chunk.floatRoom(FloatRuns.ROOM);
      FloatRuns.addDots(run, from, to, times, both(run.baseColumn()), floats.width, room, sums);
    } else {
      context.loops.runs().addDots(run, from, to, windows.baseRow(window), times, u, x, sums);
    }
  }
}
