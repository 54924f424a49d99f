package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Matrix;

/**
 * A round of {@link Refinement} for a map without a solver of its own.
 *
 * <p>Plain steps shrink every error alike, in any units. So a round takes as many as bring a random
 * vector to nearly nothing, which also shows that the map contracts. A map that is too slow for
 * that is solved with acceleration. Its error may then be its residual times a large factor, so the
 * round adds that much to the solution, with a new sign each time.
 */
final class MapRefinement {
  /** The norm to which the steps should bring a vector of entries of about 1, and at worst. */
  private static final double FORGOTTEN = 1e-6;

  private static final double HARDLY_FORGOTTEN = 1e-2;

  /** Beyond this many steps, a map counts as slow. */
  private static final int MOST_STEPS = 2000;

  private final LowerLevel lower;
  private final Matrix residual;
  private final Matrix scratch;
  private int steps;

  /** How much larger than its residual an error may be, or 0 where plain steps remove it. */
  private double amplification;

  /**
   * Studies the map at a solution, and throws an {@link ArithmeticException} if it does not
   * contract.
   */
  MapRefinement(
      LowerLevel lower,
      InnerSolver solver,
      Matrix w,
      int maxSteps,
      Matrix residual,
      Matrix scratch) {
    this.lower = lower;
    this.residual = residual;
    this.scratch = scratch;
    LowerLevel.randomize(scratch, 0);
    lower.linearize(w);
    int most = Math.min(maxSteps, MOST_STEPS);
    double left = 1;
    double halfway = 0;
    for (; left > FORGOTTEN && steps < most; steps++) {
      lower.stateProduct(w, scratch, residual);
      scratch.add(-1, residual);
      left = LowerLevel.norm(scratch);
      halfway = steps <= most / 2 ? left : halfway;
    }
    lower.log().addSteps(steps);
    if (!(left <= HARDLY_FORGOTTEN)) {
      amplification = left < halfway ? amplify(solver, w) / left : Double.NaN;
    }
    if (Double.isNaN(amplification)) {
      throw new ArithmeticException(
          "the lower map contracts too slowly for "
              + maxSteps
              + " steps, or not at all; allow more inner"
              + " iterations, start the state elsewhere, or give the problem a solver of its own");
    }
  }

  /**
   * Solves for what is left of the random vector, which lies along the slowest directions. The
   * solution points the same way if those attract. Returns its norm, or else NaN.
   */
  private double amplify(InnerSolver solver, Matrix w) {
    residual.fill(0);
    InnerSolve solve = solver.solveAdjoint(w, scratch, residual, FORGOTTEN);
    lower.log().addSteps(solve.steps());
    return solve.converged() && residual.dot(scratch) > 0 ? LowerLevel.norm(residual) : Double.NaN;
  }

  /**
   * Improves a state or an adjoint.
   *
   * @param accelerated solves for it tightly
   */
  void improve(Matrix solution, Runnable writeResidual, Runnable accelerated, int round) {
    if (amplification > 0) {
      accelerated.run();
    }
    int count = amplification > 0 ? steps / 20 : steps;
    for (int t = 0; t < count; t++) {
      writeResidual.run();
      solution.add(-1, residual);
    }
    lower.log().addSteps(count);
    if (amplification > 0) {
      writeResidual.run();
      LowerLevel.randomize(scratch, round);
      scratch.multiplyEntries(solution);
      residual.add(Math.ulp(1.0), scratch);
      solution.add(round % 2 == 0 ? amplification : -amplification, residual);
    }
  }
}
