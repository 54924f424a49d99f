package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.spi.Operands;

/** A graph with both directions of each edge laid out for products, tagged with its pattern. */
final class CpuGraph extends CpuBuffer implements Graph {
  final GraphData data;
  final SparseLayout layout;
  private final EdgeDots dots;

  CpuGraph(CpuBackend backend, GraphData data) {
    super(backend);
    this.data = data;
    layout = new SparseLayout(data.nodes(), data.nodes(), 2 * data.edges(), this::bothDirections);
    dots = new EdgeDots(backend, data);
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
    return new CpuLaplacian(this);
  }

  @Override
  public void addEdgeDots(double factor, Matrix u, Matrix x, Matrix edgeValues) {
    requireOpen();
    CpuMatrix left = backend.own(u, nodes(), u.columns());
    CpuMatrix right = backend.ownLike(x, u);
    CpuMatrix out = backend.own(edgeValues, edges(), 1);
    Operands.requireSeparate(edgeValues, u);
    Operands.requireSeparate(edgeValues, x);
    dots.add(factor, left, right, out);
  }
}
