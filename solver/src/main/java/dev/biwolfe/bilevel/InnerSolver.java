package dev.biwolfe.bilevel;

import dev.biwolfe.kernel.Matrix;

/**
 * Solves the two inner problems of a {@link BilevelProblem} at its prepared point. Each solve
 * starts from the matrix that it is to fill, which holds an earlier solution or a cold start.
 */
public interface InnerSolver {
  /**
   * Solves the lower problem until its residual, ∇ℓ(w) or w - Φ(w), is at most {@code tolerance}
   * times the residual of the initial state or of zero.
   */
  InnerSolve solveLower(Matrix w, double tolerance);

  /**
   * Solves {@code A u = b} until the residual is at most {@code tolerance |b|}. A is the Hessian of
   * the lower loss at w, or the transpose of I - ∂Φ/∂w. The problem is linearized at w.
   */
  InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance);

  /**
   * Returns a bound on the condition number of A at the prepared point, if one is known. The
   * verification of the gap then solves less tightly.
   */
  default double conditionBound() {
    return Double.POSITIVE_INFINITY;
  }
}
