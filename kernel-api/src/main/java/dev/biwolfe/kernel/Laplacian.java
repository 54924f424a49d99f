package dev.biwolfe.kernel;

import java.util.Optional;

/** The Laplacian L = D - W of a generalized mean W of a graph's layers. */
public interface Laplacian extends Buffer {
  /**
   * Sets each edge's weight to the shifted generalized mean of its layers. With the shift ε and the
   * levels l of {@link GraphData}, and sums over the layers that hold the edge,
   *
   * <pre>W = ε expm1( log1p( Σ β expm1(α l) ) / α )</pre>
   *
   * <p>At α = 0 it is the limit, {@code ε expm1(Σ β l)}. The weight is accurate near that limit,
   * and also where α l is very negative and the sum is close to -1.
   *
   * @param alpha the exponent
   * @param beta the layers' shares, which are not negative; they are divided by their sum
   */
  void aggregate(double alpha, double[] beta);

  /** Writes each node's sum of weights to a vector. */
  void degrees(Matrix out);

  /** Writes {@code shift x + scale L x} to a separate matrix. Both have one row a node. */
  void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision);

  /**
   * Returns a solver for unknowns with this many columns, if the backend has one that is faster
   * than conjugate gradients on {@link #multiply}.
   */
  default Optional<RoughSolver> roughSolver(int columns) {
    return Optional.empty();
  }

  /** Returns {@code Σ value W} over the edges, with its derivatives at the last aggregation. */
  Pullback pullback(Matrix edgeValues);

  /**
   * Returns sums that start at 0, if the backend has some that are faster than a vector of values.
   */
  default Optional<DotSums> dotSums() {
    return Optional.empty();
  }

  /**
   * A weighted sum of the edge weights and its derivatives.
   *
   * @param value the sum
   * @param alpha its derivative in α
   * @param beta its gradient in β, for the mean normalised by Σβ, so that it is orthogonal to β
   */
  @SuppressWarnings("ArrayRecordComponent") // A fresh array that the caller owns.
  record Pullback(double value, double alpha, double[] beta) {}
}
