package dev.biwolfe.kernel;

/**
 * {@link Graph#addEdgeDots} and {@link Laplacian#pullback} together, for a backend that can do
 * without a value for each edge between them.
 */
public interface DotSums {
  /** Adds {@code factor (u_i - u_j) . (x_i - x_j)} to the sum of each edge {i, j}. */
  void add(double factor, Matrix u, Matrix x);

  /**
   * Adds the same with at least this precision. {@link Precision#SINGLE} may round each entry of u
   * and of x by 1e-7 of its size, or by 1e-15 of that matrix's largest.
   */
  default void add(double factor, Matrix u, Matrix x, Precision precision) {
    add(factor, u, x);
  }

  /**
   * Returns the pullback of the sums at the Laplacian's latest aggregation, and resets them to 0.
   */
  Laplacian.Pullback pullback();
}
