package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Optional;

/** A Laplacian that holds one weight for each direction of each edge that has any. */
final class CpuLaplacian extends CpuBuffer implements Laplacian {
  /** The work of a product from which single precision repays the time to compile its loops. */
  private static final long LARGE = 1 << 21;

  /** With fewer edges, a value for each stays in cache. */
  private static final int MANY_EDGES = 200_000;

  private final CpuGraph graph;
  private final LayerMean mean;
  private final EdgeWeights weights;
  private final CpuMatrix degrees;
  private final SinglePrecisionProduct single;
  private final SinglePrecisionCg solver;
  private final Workers.Task multiplying = this::multiplyWindows;
  private boolean aggregated;

  private double[] values = {};
  private int tile;
  private double shift;
  private double scale;
  private CpuMatrix x;
  private CpuMatrix out;

  CpuLaplacian(CpuContext context, CpuGraph graph) {
    super(context);
    this.graph = graph;
    mean = new LayerMean(context, graph.data);
    weights = new EdgeWeights(context, graph, mean.weights());
    degrees = weights.degrees;
    single = new SinglePrecisionProduct(context, weights);
    solver = new SinglePrecisionCg(context, weights, single);
    x = out = context.none;
  }

  @Override
  public void aggregate(double alpha, double[] beta) {
    requireOpen();
    graph.requireOpen();
    mean.aggregate(alpha, beta);
    weights.update(beta);
    aggregated = true;
  }

  @Override
  public Optional<RoughSolver> roughSolver(int columns) {
    requireOpen();
    return gainsFromSingle(context.strideOf(columns))
        ? Optional.of(this::addRoughSolution)
        : Optional.empty();
  }

  private RoughSolver.Outcome addRoughSolution(
      double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts) {
    requireAggregated();
    CpuMatrix right = context.own(b, graph.nodes(), b.columns());
    Operands.requireSeparate(x, b);
    if (!context.loops.sparse().gainsFromSingle(right.stride())) {
      throw new IllegalArgumentException("this solver is not for " + b.columns() + " columns");
    }
    return solver.addSolution(shift, scale, right, context.ownLike(x, b), tolerance, maxProducts);
  }

  private boolean gainsFromSingle(int stride) {
    return context.loops.sparse().gainsFromSingle(stride)
        && (graph.edges() + 4L * graph.nodes()) * stride >= LARGE;
  }

  @Override
  public void degrees(Matrix out) {
    requireAggregated();
    context.ownLike(out, degrees).set(degrees);
  }

  @Override
  public void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision) {
    requireAggregated();
    this.shift = shift;
    this.scale = scale;
    this.x = context.own(x, graph.nodes(), x.columns());
    this.out = context.ownLike(out, x);
    Operands.requireSeparate(out, x);
    if (precision == Precision.SINGLE && gainsFromSingle(this.x.stride())) {
      single.multiply(shift, scale, this.x, this.out);
      return;
    }
    values = weights.exact();
    SparseLayout layout = weights.layout();
    for (tile = 0; tile < layout.tiles; tile++) {
      context.workers.run(multiplying, layout.windows(), layout.windowWork(this.x.stride()));
    }
  }

  private void multiplyWindows(Chunk windows) {
    InnerLoops loops = context.loops;
    SparseLayout layout = weights.layout();
    TileSweep.before(windows, context.workers, layout, tile, x);
    for (int window = windows.from; window < windows.to; window++) {
      int from = layout.firstRow(window);
      int to = layout.firstRow(window + 1);
      if (tile > 0) {
        windows.fetch(out.data(), out.at(from), out.at(to));
      } else {
        loops
            .flat()
            .scaleRows(shift, scale, degrees.data(), x.data(), out.data(), x.stride(), from, to);
      }
      int first = layout.firstSegment(tile, window);
      int last = layout.firstSegment(tile, window + 1);
      loops.sparse().accumulate(layout, values, first, last, -scale, x, out);
    }
  }

  @Override
  public Pullback pullback(Matrix edgeValues) {
    requireAggregated();
    double[] values = context.own(edgeValues, graph.edges(), 1).data();
    int[] patterns = graph.data.patterns();
    return mean.pullback(
        sums -> {
          for (int edge = 0; edge < patterns.length; edge++) {
            sums[patterns[edge]] += values[PaddedRows.ORIGIN + edge];
          }
        });
  }

  @Override
  public Optional<DotSums> dotSums() {
    requireOpen();
    int patterns = graph.data.patternCount();
    if (graph.edges() < MANY_EDGES || patterns > PatternDots.MOST_PATTERNS) {
      return Optional.empty();
    }
    PatternDots dots = new PatternDots(context, graph.layout, patterns);
    return Optional.of(
        new DotSums() {
          @Override
          public void add(double factor, Matrix u, Matrix x) {
            requireOpen();
            graph.requireOpen();
            dots.add(factor, context.own(u, graph.nodes(), u.columns()), context.ownLike(x, u));
          }

          @Override
          public Pullback pullback() {
            requireAggregated();
            return mean.pullback(dots::moveTo);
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
