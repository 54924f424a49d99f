package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/**
 * The weights of a Laplacian, laid out for products. Each entry gets its pattern's weight in either
 * precision only once a product asks for that, since most solves need only one.
 */
final class EdgeWeights {
  final CpuMatrix degrees;
  private final CpuGraph graph;
  private final Workers workers;
  private final double[] byPattern;

  /** The layers whose edges the layout holds. */
  private final boolean[] layers;

  private final Workers.Task summing = this::sumDegrees;
  private final Workers.Task spreadingExact = this::spreadExact;
  private final Workers.Task spreadingRounded = this::spreadRounded;
  private SparseLayout layout;
  private double[] exact = {};
  private float[] rounded = {};
  private boolean exactIsCurrent;
  private boolean roundedIsCurrent;
  private double unit;

  EdgeWeights(CpuContext context, CpuGraph graph, double[] byPattern) {
    this.graph = graph;
    this.byPattern = byPattern;
    workers = context.workers;
    degrees = context.matrix(graph.nodes(), 1);
    layout = graph.layout;
    layers = new boolean[graph.data.layers()];
    Arrays.fill(layers, true);
  }

  /** Takes up the patterns' new weights, which these shares of the layers gave. */
  void update(double[] beta) {
    boolean changed = false;
    for (int layer = 0; layer < beta.length; layer++) {
      changed |= layers[layer] != (beta[layer] > 0);
      layers[layer] = beta[layer] > 0;
    }
    if (changed) {
      layout = graph.layout; // So that the old part's memory can serve the new one.
      layout = graph.layoutOf(layers);
    }
    workers.run(summing, layout.windows(), layout.tiles * layout.windowWork(1));
    unit = Math.scalb(1.0, Math.max(-1000, Math.getExponent(degrees.maxAbs())));
    exactIsCurrent = false;
    roundedIsCurrent = false;
  }

  SparseLayout layout() {
    return layout;
  }

  /** Returns the weight of each entry. */
  double[] exact() {
    if (!exactIsCurrent) {
      if (exact.length < layout.tags.length) {
        exact = HeapArrays.doubles(layout.tags.length, "the edge weights");
      }
      workers.run(spreadingExact, layout.tags.length, 1);
      exactIsCurrent = true;
    }
    return exact;
  }

  /** Returns the weight of each entry over the {@link #unit}. */
  float[] rounded() {
    if (!roundedIsCurrent) {
      if (rounded.length < layout.tags.length) {
        rounded = HeapArrays.floats(layout.tags.length, "the edge weights");
      }
      workers.run(spreadingRounded, layout.tags.length, 1);
      roundedIsCurrent = true;
    }
    return rounded;
  }

  /** Returns the power of two that brings the largest degree to about 1. */
  double unit() {
    return unit;
  }

  private void sumDegrees(Chunk windows) {
    Arrays.fill(
        degrees.data(),
        ORIGIN + layout.firstRow(windows.from),
        ORIGIN + layout.firstRow(windows.to),
        0);
    for (int tile = 0; tile < layout.tiles; tile++) {
      addDegrees(layout.firstSegment(tile, windows.from), layout.firstSegment(tile, windows.to));
    }
  }

  private void addDegrees(int fromSegment, int toSegment) {
    double[] sums = degrees.data();
    int[] patterns = layout.tags;
    int k = layout.segmentStarts[fromSegment];
    for (int segment = fromSegment; segment < toSegment; segment++) {
      double sum = 0;
      for (int end = layout.segmentStarts[segment + 1]; k != end; k++) {
        sum += byPattern[patterns[k]];
      }
      sums[ORIGIN + layout.segmentRows[segment]] += sum;
    }
  }

  private void spreadExact(Chunk entries) {
    int[] patterns = layout.tags;
    for (int k = entries.from; k < entries.to; k++) {
      exact[k] = byPattern[patterns[k]];
    }
  }

  private void spreadRounded(Chunk entries) {
    int[] patterns = layout.tags;
    double factor = 1 / unit;
    for (int k = entries.from; k < entries.to; k++) {
      rounded[k] = (float) (factor * byPattern[patterns[k]]);
    }
  }
}
