package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.spi.Operands;

/** A graph with both directions of each edge laid out for products, tagged with its pattern. */
public final class CpuGraph extends CpuBuffer implements Graph {
  final GraphData data;
  final SparseLayout layout;
  private final EdgeDots dots;

  public CpuGraph(CpuContext context, GraphData data) {
    super(context);
    this.data = data;
    layout = new SparseLayout(data.nodes(), data.nodes(), 2 * data.edges(), this::bothDirections);
    dots = new EdgeDots(context, data);
  }

  private void bothDirections(SparseLayout.Visitor visitor) {
    int[] starts = data.rowStarts();
    for (int node = 0; node < data.nodes(); node++) {
      for (int edge = starts[node]; edge < starts[node + 1]; edge++) {
        visitor.entry(node, data.neighbors()[edge], data.patterns()[edge]);
        visitor.entry(data.neighbors()[edge], node, data.patterns()[edge]);
      }
    }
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
