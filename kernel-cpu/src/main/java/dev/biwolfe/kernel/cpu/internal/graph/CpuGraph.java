package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A graph with both directions of each edge laid out for products, tagged with its pattern. */
public final class CpuGraph extends CpuBuffer implements Graph {
  /**
   * Below this many edges, or above this share of them, a layout of a part does not repay itself.
   */
  private static final int FEW_EDGES = 1 << 16;

  private static final double MOSTLY = 0.7;

  final GraphData data;
  final SparseLayout layout;
  private final EdgeDots dots;
  private int[] patternUses = {};

  /**
   * The latest layout of a part, and its layers. The next one is often the same, or lies within it.
   */
  private SparseLayout part;

  private boolean[] partLayers = {};

  public CpuGraph(CpuContext context, GraphData data) {
    super(context);
    this.data = data;
    layout = GraphLayouts.of(context.workers, data);
    part = layout;
    dots = new EdgeDots(context, data);
  }

  /**
   * Returns a layout that holds every edge of some layers. Most layers of a noisy graph soon have
   * no share, and products then need not read their edges.
   */
  SparseLayout layoutOf(boolean[] layers) {
    if (data.edges() < FEW_EDGES) {
      return layout;
    } else if (Arrays.equals(layers, partLayers)) {
      return part;
    }
    if (patternUses.length == 0) {
      patternUses = HeapArrays.ints(data.patternCount(), "a graph");
      for (int pattern : data.patterns()) {
        patternUses[pattern]++;
      }
    }
    byte[] wanted = new byte[data.patternCount()];
    int edges = 0;
    for (int pattern = 0; pattern < wanted.length; pattern++) {
      wanted[pattern] = (byte) (hasAny(pattern, layers) ? 1 : 0);
      edges += wanted[pattern] * patternUses[pattern];
    }
    if (edges > MOSTLY * data.edges()) {
      return layout;
    }
    boolean within =
        IntStream.range(0, partLayers.length)
            .allMatch(layer -> partLayers[layer] || !layers[layer]);
    if (!within) {
      part = layout; // So that the old part's memory can serve the new one.
      partLayers = new boolean[0];
    }
    part = GraphLayouts.part(context.workers, part, nodes(), wanted, 2 * edges);
    partLayers = layers.clone();
    return part;
  }

  private boolean hasAny(int pattern, boolean[] layers) {
    boolean found = false;
    for (int k = data.patternStarts()[pattern]; k < data.patternStarts()[pattern + 1]; k++) {
      found |= layers[data.entryLayers()[k]];
    }
    return found;
  }

  @Override
  public int nodes() {
    return data.nodes();
  }

  @Override
  public int edges() {
    return data.edges();
  }

  @Override
  public Laplacian laplacian() {
    requireOpen();
    return new CpuLaplacian(context, this);
  }

  @Override
  public void addEdgeDots(double factor, Matrix u, Matrix x, Matrix edgeValues) {
    requireOpen();
    CpuMatrix left = context.own(u, nodes(), u.columns());
    CpuMatrix right = context.ownLike(x, u);
    CpuMatrix out = context.own(edgeValues, edges(), 1);
    Operands.requireSeparate(edgeValues, u);
    Operands.requireSeparate(edgeValues, x);
    dots.add(factor, left, right, out);
  }
}
