package dev.biwolfe.multilayer.internal.diffusion;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.LayerWeights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One Laplacian for all classes. The columns of a fold stand together. */
public final class SharedLaplacian implements Laplacians {
  private final Backend backend;
  private final Graph graph;
  private final Laplacian laplacian;
  private final int classes;

  public SharedLaplacian(Backend backend, Graph graph, int classes) {
    this.backend = backend;
    this.graph = graph;
    this.laplacian = graph.laplacian();
    this.classes = classes;
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public int column(int fold, int label) {
    return fold * classes + label;
  }

  @Override
  public Slices scoresOf(int[] nodes, int[] folds) {
    return backend.slices(nodes, Arrays.stream(folds).map(fold -> column(fold, 0)).toArray());
  }

  @Override
  public void aggregate(LayerWeights weights) {
    laplacian.aggregate(weights.alpha(), weights.beta());
  }

  @Override
  public void degrees(Matrix out) {
    laplacian.degrees(out);
  }

  @Override
  public void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision) {
    laplacian.multiply(shift, scale, x, out, precision);
  }

  @Override
  public Optional<RoughSolver> roughSolver(int columns) {
    return laplacian.roughSolver(columns);
  }

  @Override
  public List<DotSums> newSums(OwnedBuffers buffers) {
    return List.of(EdgeSums.of(graph, laplacian, buffers));
  }

  @Override
  public void addEdgeDots(
      double factor, Matrix u, Matrix x, Precision precision, List<DotSums> sums) {
    sums.get(0).add(factor, u, x, precision);
  }

  @Override
  public void close() {
    laplacian.close();
  }
}
