package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.FixedPointSolver;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.bilevel.internal.lower.NewtonSolver;
import dev.biwolfe.kernel.Matrix;
import java.util.SplittableRandom;

/**
 * Iterative refinement of the state and the adjoint, to verify a hypergradient. Each evaluation is
 * one more round.
 *
 * <p>A small residual proves little: an entry in small units, or a direction of little curvature,
 * hardly shows in it. So a round solves for the corrections, whose right-hand sides are the
 * residuals themselves, and that removes nearly all of any error. It also nudges both solutions
 * first, so that its rounding errors are new ones, and the rounds then differ by as much as they
 * are wrong.
 */
final class Refinement implements Estimator, AutoCloseable {
  /** The relative residual of the first solve, where the conditioning is not known. */
  private static final double TIGHT = 1e-13;

  /** The relative residual that a correction aims at, where the conditioning is not known. */
  private static final double CORRECTION = 1e-10;

  /** A correction that misses its aim still counts with this relative residual. */
  private static final double WORST_CORRECTION = 1e-6;

  /**
   * The share of an error that a round may leave at the very worst, where the conditioning is
   * known.
   */
  private static final double LEFT = 0.1;

  /** Large enough to change every rounding, and to leave where a slow iteration comes to rest. */
  private static final double NUDGE = 0x1p-40;

  /** The norm to which a map's steps should bring a vector of entries of about 1, and at worst. */
  private static final double FORGOTTEN = 1e-6;

  private static final double HARDLY_FORGOTTEN = 1e-2;

  /** A Newton step above this share of the state may be one of many that are still to go. */
  private static final double LARGE_STEP = 1e-3;

  private static final int MOST_NEWTON_STEPS = 100;

  /** Where the conditioning is known, so many rounds are nearly always the last. */
  private static final int ROUGH_ROUNDS = 2;

  private final LowerLevel lower;
  private final InnerSolver solver;
  private final Matrix w;
  private final Matrix adjoint;
  private final Matrix residual;
  private final Matrix correction;
  private final int maxSteps;
  private int round;

  /** How accurate the first round promises to be. The rough rounds' derivatives need no more. */
  private final double firstAccuracy;

  /** The steps of a round, for a map that is iterated. */
  private int mapSteps;

  /** Begins with a state and an adjoint that were solved to some tolerance, or else 0. */
  Refinement(
      LowerLevel lower,
      InnerSolver solver,
      Matrix w,
      Matrix adjoint,
      int maxSteps,
      double tolerance) {
    this.lower = lower;
    this.solver = solver;
    this.w = w;
    this.adjoint = adjoint;
    this.maxSteps = maxSteps;
    residual = lower.newState();
    correction = lower.newState();
    firstAccuracy = Double.isFinite(solver.conditionBound()) ? LEFT * tolerance : 0;
  }

  @Override
  public void close() {
    residual.close();
    correction.close();
  }

  @Override
  public void solve(double tolerance) {
    if (round++ == 0) {
      double bound = solver.conditionBound();
      begin(
          Double.isFinite(bound) ? Math.max(tolerance, LEFT / bound) : Math.min(tolerance, TIGHT));
    }
    nudge(w, NUDGE);
    if (solver instanceof FixedPointSolver) {
      iterate(w, () -> lower.residual(w, residual));
    } else if (lower.problem() instanceof BilevelProblem.FixedPoint) {
      // Newton's step would need the map's Jacobian, of which there is only the transpose.
      require(solver.solveLower(w, TIGHT), CORRECTION);
    } else {
      correctState();
    }
    // No solve is better than the last digit of the state.
    nudge(w, Math.ulp(1.0));
  }

  @Override
  public Matrix state() {
    return w;
  }

  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    lower.problem().linearize(w);
    nudge(adjoint, NUDGE);
    Runnable writeResidual =
        () -> {
          lower.stateProduct(w, adjoint, residual);
          residual.add(-1, upperGradient);
        };
    if (solver instanceof FixedPointSolver) {
      iterate(adjoint, writeResidual);
    } else {
      writeResidual.run();
      correct(adjoint);
    }
    lower.accumulateOuter(-1, w, adjoint, round <= ROUGH_ROUNDS ? firstAccuracy : 0);
  }

  private void begin(double tolerance) {
    lower.log().addSteps(solver.solveLower(w, tolerance).steps());
    if (solver instanceof NewtonSolver newton) {
      newton.rescale(w);
    } else if (solver instanceof FixedPointSolver) {
      mapSteps = stepsToForget();
    }
  }

  private void nudge(Matrix solution, double share) {
    solution.affine(1 + (round % 2 == 0 ? share : -share), 0);
  }

  /** Takes Newton's step, and more of them for as long as they are large and lower the gradient. */
  private void correctState() {
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      lower.residual(w, residual);
      double size = residual.maxAbs();
      lower.problem().linearize(w);
      correct(w);
      if (!(size < before && correction.maxAbs() > LARGE_STEP * w.maxAbs())) {
        return;
      }
      before = size;
    }
    throw new ArithmeticException(
        "the lower solver ends far from the solution; give it a nearer initial state");
  }

  /** Takes Newton's step on an equation with the adjoint's matrix, whose residual is written. */
  private void correct(Matrix solution) {
    double tolerance = Math.max(CORRECTION, LEFT / solver.conditionBound());
    correction.fill(0);
    lower.log().addSteps(1);
    require(solver.solveAdjoint(w, residual, correction, tolerance), WORST_CORRECTION);
    solution.add(-1, correction);
  }

  private void iterate(Matrix solution, Runnable writeResidual) {
    for (int t = 0; t < mapSteps; t++) {
      writeResidual.run();
      solution.add(-1, residual);
    }
    lower.log().addSteps(mapSteps);
  }

  /**
   * Counts the steps in which the map's Jacobian shrinks a random vector to nearly nothing. In any
   * units, some entry of that vector lies along the slowest direction, so every error shrinks too.
   */
  private int stepsToForget() {
    long entries = (long) w.rows() * w.columns();
    correction.upload(new SplittableRandom(0).doubles(entries, -1, 1).toArray());
    lower.problem().linearize(w);
    int steps = 0;
    double left = 1;
    for (; left > FORGOTTEN && steps < maxSteps; steps++) {
      lower.stateProduct(w, correction, residual);
      correction.add(-1, residual);
      left = LowerLevel.norm(correction);
    }
    lower.log().addSteps(steps);
    if (!(left <= HARDLY_FORGOTTEN)) {
      throw new ArithmeticException(
          "the lower map contracts too slowly for "
              + steps
              + " steps, or not at all; allow more inner"
              + " iterations, or give the problem a solver of its own");
    }
    return steps;
  }

  private void require(InnerSolve solve, double worstResidual) {
    lower.log().addSteps(solve.steps());
    if (!solve.converged() && !(solve.residual() <= worstResidual)) {
      throw new ArithmeticException(
          "the lower problem is too ill-conditioned for its solver; allow more inner iterations,"
              + " regularize it more strongly, or give it a preconditioner");
    }
  }
}
