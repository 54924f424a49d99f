package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.cpu.internal.graph.SinglePrecisionCg.Start;
import dev.biwolfe.kernel.cpu.internal.loops.RunLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.internal.graph.Patterns;
import dev.biwolfe.kernel.internal.graph.Run;
import dev.biwolfe.kernel.internal.graph.Windows;
import dev.biwolfe.kernel.spi.Operands;
import java.util.List;
import java.util.Optional;

/** A Laplacian that holds a weight for each pattern, and none for an edge. */
final class CpuLaplacian extends CpuBuffer implements Laplacian {
  private final CpuGraph graph;
  private final EdgeWeights weights;
  private final Passes passes;
  private final SinglePrecisionProduct single;
  private final SinglePrecisionCg solver;
  private final Workers.Task scaling = rows -> scaleRows(rows.from, rows.to);
  private final Workers.Task multiplying = this::multiplyWindows;
  private boolean aggregated;

  private double shift;
  private double scale;
  private CpuMatrix x;
  private CpuMatrix out;

  CpuLaplacian(CpuContext context, CpuGraph graph) {
    super(context);
    this.graph = graph;
    weights = new EdgeWeights(context, graph.layout);
    single = new SinglePrecisionProduct(context, weights, graph.floats);
    solver = new SinglePrecisionCg(context, weights, graph.floats, single);
    passes = new Passes(graph.nodes());
    x = out = context.none;
  }

  @Override
  public void aggregate(double alpha, double[] beta) {
    requireOpen();
    graph.requireOpen();
    weights.aggregate(alpha, beta);
    aggregated = true;
  }

  @Override
  public Optional<RoughSolver> roughSolver(int columns) {
    requireOpen();
    return graph.gainsFromSingle(columns) ? Optional.of(new Rough()) : Optional.empty();
  }

  private final class Rough implements RoughSolver {
    @Override
    public Outcome addSolution(
        double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts) {
      return solve(shift, scale, b, x, Start.COLD, tolerance, maxProducts)
          .orElse(new Outcome(0, 1));
    }

    @Override
    public Optional<Outcome> improve(
        double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts) {
      return solve(shift, scale, b, x, Start.WARM, tolerance, maxProducts);
    }

    @Override
    public Optional<Outcome> resume(
        double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts) {
      return solve(shift, scale, b, x, Start.RESUMED, tolerance, maxProducts);
    }

    private Optional<Outcome> solve(
        double shift, double scale, Matrix b, Matrix x, Start start, double tolerance, int most) {
      requireAggregated();
      Operands.requireSeparate(x, b);
      if (!context.loops.runs().gainsFromSingle(b.columns())) {
        throw new IllegalArgumentException("this solver is not for " + b.columns() + " columns");
      }
      CpuMatrix right = context.own(b, graph.nodes(), b.columns());
      return solver.solve(shift, scale, right, context.ownLike(x, b), start, tolerance, most);
    }
  }

  @Override
  public void degrees(Matrix out) {
    requireAggregated();
    context.ownLike(out, weights.degrees).set(weights.degrees);
  }

  @Override
  public void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision) {
    requireAggregated();
    this.shift = shift;
    this.scale = scale;
    this.x = context.own(x, graph.nodes(), x.columns());
    this.out = context.ownLike(out, x);
    Operands.requireSeparate(out, x);
    if (precision == Precision.SINGLE && graph.gainsFromSingle(x.columns())) {
      // The diagonal part keeps all its digits.
      context.workers.run(scaling, graph.nodes(), this.x.stride());
      single.subtract(scale, this.x, this.out);
      return;
    }
    int stride = this.x.stride();
    passes.begin(weights.pairsInUse(), (long) Double.BYTES * stride);
    while (passes.next()) {
      context.workers.run(
          multiplying, graph.layout.windows().count(), weights.windowWork(passes, stride));
    }
  }

  private void scaleRows(int from, int to) {
    double[] degrees = weights.degrees.data();
    context
        .loops
        .flat()
        .scaleRows(shift, scale, degrees, x.data(), out.data(), x.stride(), from, to);
  }

  private void multiplyWindows(Chunk chunk) {
    RunLoops loops = context.loops.runs();
    Windows windows = graph.layout.windows();
    for (int w = chunk.from; w < chunk.to; w++) {
      int from = windows.firstRow(w);
      int to = windows.firstRow(w + 1);
      if (passes.isFirst()) {
        scaleRows(from, to);
      } else {
        chunk.fetch(out.data(), out.at(from), out.at(to));
      }
      int baseRow = windows.baseRow(w);
      for (Run run : graph.layout.runs(w)) {
        if (weights.uses(run)) {
          double[] table = weights.exact(w, run);
          loops.subtract(run, passes.start(run), passes.end(run), baseRow, scale, table, x, out);
        }
      }
    }
  }

  @Override
  public Pullback pullback(Matrix edgeValues) {
    requireAggregated();
    double[] values = context.own(edgeValues, graph.edges(), 1).data();
    GraphData list = graph.edgeDots().graph;
    double[] sums = new double[list.patternCount()];
    for (int edge = 0; edge < list.edges(); edge++) {
      sums[list.patterns()[edge]] += values[PaddedRows.ORIGIN + edge];
    }
    return weights.mean.on(List.of(Patterns.of(list))).pullback(new double[][][] {{sums}});
  }

  @Override
  public Optional<DotSums> dotSums() {
    requireOpen();
    PatternDots dots = new PatternDots(context, graph);
    return Optional.of(
        new DotSums() {
          @Override
          public void add(double factor, Matrix u, Matrix x) {
            add(factor, u, x, Precision.DOUBLE);
          }

          @Override
          public void add(double factor, Matrix u, Matrix x, Precision precision) {
            requireOpen();
            graph.requireOpen();
            CpuMatrix left = context.own(u, graph.nodes(), u.columns());
            dots.add(factor, left, context.ownLike(x, u), precision);
          }

          @Override
          public Pullback pullback() {
            requireAggregated();
            return weights.mean.pullback(dots.byTable);
          }
        });
  }

  private void requireAggregated() {
    requireOpen();
    graph.requireOpen();
    if (!aggregated) {
      throw new IllegalStateException("aggregate the layers first");
    }
  }
}
