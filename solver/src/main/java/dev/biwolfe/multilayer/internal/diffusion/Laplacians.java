package dev.biwolfe.multilayer.internal.diffusion;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.LayerWeights;
import java.util.List;
import java.util.Optional;

/**
 * The Laplacian of each β, acting on scores with one row a node and one column for each fold and
 * class. Lists have one item a β.
 */
public sealed interface Laplacians extends Buffer permits SharedLaplacian, ClassLaplacians {
  /** Returns the number of Laplacians. */
  int count();

  /** Returns the column of the scores that belongs to a fold and a class. */
  int column(int fold, int label);

  /** Returns, for each node, the place of its scores for all classes in the given fold. */
  Slices scoresOf(int[] nodes, int[] folds);

  void aggregate(LayerWeights weights);

  /** Writes each node's degree, as a mean over the Laplacians. */
  void degrees(Matrix out);

  /** Writes {@code shift x + scale L x}. */
  void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision);

  /** Returns the backend's own solver for scores with this many columns, if it has one. */
  Optional<RoughSolver> roughSolver(int columns);

  /** Returns sums for the derivatives in each Laplacian's weights, whose memory the buffers own. */
  List<DotSums> newSums(OwnedBuffers buffers);

  /** Adds the derivative of {@code factor u . (L x)} in each edge's weight. */
  void addEdgeDots(double factor, Matrix u, Matrix x, Precision precision, List<DotSums> sums);
}
