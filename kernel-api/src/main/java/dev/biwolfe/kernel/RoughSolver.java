package dev.biwolfe.kernel;

import java.util.Optional;

/**
 * Solves {@code (shift I + scale L) x = b} for a {@link Laplacian} L at its latest aggregation, by
 * Jacobi-preconditioned conjugate gradients in single precision. Rounding leaves a relative
 * residual of about 1e-7 times a typical diagonal entry over the shift. For more digits, solve
 * again for the residual of an exact product.
 */
@FunctionalInterface
public interface RoughSolver {
  /**
   * How a solve ended.
   *
   * @param residual the norm of the residual over that of b, apart from rounding; it is 1 if the
   *     system is beyond the range of single precision, or not finite
   */
  record Outcome(int products, double residual) {}

  /** Adds the solution to a separate matrix x, once its relative residual meets the tolerance. */
  Outcome addSolution(
      double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts);

  /**
   * Improves a separate matrix x in place, if this solver can take the residual of x itself. Zero
   * replaces an x that is a worse start. Otherwise, it leaves x and returns nothing.
   */
  default Optional<Outcome> improve(
      double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts) {
    return Optional.empty();
  }

  /**
   * Improves an x that holds the solution of this solver's latest call and nothing else, for
   * another b. That can save the product for its residual.
   */
  default Optional<Outcome> resume(
      double shift, double scale, Matrix b, Matrix x, double tolerance, int maxProducts) {
    return improve(shift, scale, b, x, tolerance, maxProducts);
  }
}
