package dev.biwolfe.multilayer.internal.diffusion;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;

/** The derivatives in a Laplacian's weights, in the backend's own form or else as a vector. */
public final class EdgeSums implements DotSums {
  private final Graph graph;
  private final Laplacian laplacian;
  private final Matrix values;

  private EdgeSums(Graph graph, Laplacian laplacian, Matrix values) {
    this.graph = graph;
    this.laplacian = laplacian;
    this.values = values;
  }

  public static DotSums of(Graph graph, Laplacian laplacian, OwnedBuffers buffers) {
    return laplacian
        .dotSums()
        .orElseGet(() -> new EdgeSums(graph, laplacian, buffers.matrix(graph.edges(), 1)));
  }

  @Override
  public void add(double factor, Matrix u, Matrix x) {
    graph.addEdgeDots(factor, u, x, values);
  }

  @Override
  public Laplacian.Pullback pullback() {
    Laplacian.Pullback pullback = laplacian.pullback(values);
    values.fill(0);
    return pullback;
  }
}
