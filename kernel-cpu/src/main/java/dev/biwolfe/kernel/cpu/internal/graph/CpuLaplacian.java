package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Arrays;

/** A Laplacian that holds one weight for each direction of each edge, beside its column. */
final class CpuLaplacian extends CpuBuffer implements Laplacian {
  private final CpuGraph graph;
  private final SparseLayout layout;
  private final LayerMean mean;
  private final double[] weights;
  private final CpuMatrix degrees;
  private final SinglePrecisionProduct single;
  private final Workers.Task spreading = this::spreadWeights;
  private final Workers.Task multiplying = this::multiplyWindows;
  private boolean aggregated;

  private int tile;
  private double shift;
  private double scale;
  private CpuMatrix x;
  private CpuMatrix out;

  CpuLaplacian(CpuContext context, CpuGraph graph) {
    super(context);
    this.graph = graph;
    layout = graph.layout;
    mean = new LayerMean(context, graph.data);
    weights = HeapArrays.doubles(layout.columns.length, "the edge weights");
    degrees = context.matrix(graph.nodes(), 1);
    single = new SinglePrecisionProduct(context, layout, weights, degrees);
    x = out = context.none;
  }

  @Override
  public void aggregate(double alpha, double[] beta) {
    requireOpen();
    graph.requireOpen();
    mean.aggregate(alpha, beta);
    context.workers.run(spreading, layout.windows(), layout.tiles * layout.windowWork(1));
    single.weightsChanged();
    aggregated = true;
  }

  /** Gives each entry its pattern's weight, and each node the sum of its entries. */
  private void spreadWeights(Chunk windows) {
    double[] byPattern = mean.weights();
    double[] sums = degrees.data();
    int[] patterns = layout.tags;
    Arrays.fill(
        sums, ORIGIN + layout.firstRow(windows.from), ORIGIN + layout.firstRow(windows.to), 0);
    for (int t = 0; t < layout.tiles; t++) {
      int last = layout.firstSegment(t, windows.to);
      for (int segment = layout.firstSegment(t, windows.from); segment < last; segment++) {
        double sum = 0;
        for (int k = layout.segmentStarts[segment]; k < layout.segmentStarts[segment + 1]; k++) {
          weights[k] = byPattern[patterns[k]];
          sum += weights[k];
        }
        sums[ORIGIN + layout.segmentRows[segment]] += sum;
      }
    }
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
    if (precision == Precision.SINGLE && single.suits(this.x)) {
      single.multiply(shift, scale, this.x, this.out);
      return;
    }
    for (tile = 0; tile < layout.tiles; tile++) {
      context.workers.run(multiplying, layout.windows(), layout.windowWork(this.x.stride()));
    }
  }

  private void multiplyWindows(Chunk windows) {
    InnerLoops loops = context.loops;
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
      loops.sparse().accumulate(layout, weights, first, last, -scale, x, out);
    }
  }

  @Override
  public Pullback pullback(Matrix edgeValues) {
    requireAggregated();
    return mean.pullback(context.own(edgeValues, graph.edges(), 1));
  }

  private void requireAggregated() {
    requireOpen();
    graph.requireOpen();
    if (!aggregated) {
      throw new IllegalStateException("aggregate the layers first");
    }
  }
}
