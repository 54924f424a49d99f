package dev.biwolfe.kernel;

/**
 * {@link Graph#addEdgeDots} and {@link Laplacian#pullback} together, for a backend that can do
 * without a value for each edge between them.
 */
public interface DotSums {
  /** Adds {@code factor (u_i - u_j) . (x_i - x_j)} to the sum of each edge {i, j}. */
  void add(double factor, Matrix u, Matrix x);

  /**
   * Returns the pullback of the sums at the Laplacian's latest aggregation, and resets them to 0.
   */
  Laplacian.Pullback pullback();
}
