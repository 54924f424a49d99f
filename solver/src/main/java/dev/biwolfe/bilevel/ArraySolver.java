package dev.biwolfe.bilevel;

/**
 * An {@link ArrayProblem}'s own solvers for its two inner problems, such as a direct method. Each
 * starts from the array that it is to fill, which holds an earlier solution or a cold start. A
 * solver that cannot solve at a point throws an {@link ArithmeticException}.
 */
public interface ArraySolver {
  /**
   * Solves the lower problem at x for w, until its residual, ∇ℓ(w) or w - Φ(w), is at most {@code
   * tolerance} times that of the initial state.
   */
  InnerSolve solveLower(double[] w, double[] x, double tolerance);

  /**
   * Solves {@code A u = b} for u, until the residual is at most {@code tolerance |b|}. A is the
   * Hessian of the lower loss at w and x, or the transpose of I - ∂Φ/∂w.
   */
  InnerSolve solveAdjoint(double[] w, double[] x, double[] b, double[] u, double tolerance);
}
