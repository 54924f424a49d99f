package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.FixedPointSolver;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.bilevel.internal.lower.NewtonSolver;
import dev.biwolfe.kernel.Matrix;
import org.jspecify.annotations.Nullable;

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

  /** The rounds of a map that has no solver of its own. */
  private @Nullable MapRefinement map;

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
    lower.move(w, signed(NUDGE), w, w);
    if (map != null) {
      map.improve(
          w,
          () -> lower.residual(w, residual),
          () -> require(solver.solveLower(w, 0), CORRECTION),
          round);
    } else if (lower.problem() instanceof BilevelProblem.FixedPoint) {
      // Newton's step would need the map's Jacobian, of which there is only the transpose.
      require(solver.solveLower(w, TIGHT), CORRECTION);
    } else {
      correctState();
    }
    // No solve is better than the last digit of the state.
    lower.move(w, signed(Math.ulp(1.0)), w, w);
  }

  @Override
  public Matrix state() {
    return w;
  }

  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    lower.linearize(w);
    if (solver instanceof NewtonSolver newton) {
      newton.verifyDetermined(upperGradient);
    }
    lower.project(adjoint);
    adjoint.affine(1 + signed(NUDGE), 0);
    Runnable writeResidual =
        () -> {
          lower.stateProduct(w, adjoint, residual);
          residual.add(-1, upperGradient);
        };
    if (map != null) {
      map.improve(
          adjoint,
          writeResidual,
          () -> require(solver.solveAdjoint(w, upperGradient, adjoint, 0), WORST_CORRECTION),
          round);
    } else {
      writeResidual.run();
      solveCorrection();
      adjoint.add(-1, correction);
    }
    lower.accumulateImplicit(w, upperGradient, adjoint, round <= ROUGH_ROUNDS ? firstAccuracy : 0);
  }

  private void begin(double tolerance) {
    if (solver instanceof NewtonSolver newton) {
      newton.verifyLower(w, tolerance);
    } else if (solver instanceof FixedPointSolver) {
      lower.log().addSteps(solver.solveLower(w, tolerance).steps());
      map = new MapRefinement(lower, solver, w, maxSteps, residual, correction);
    } else {
      require(solver.solveLower(w, tolerance), WORST_CORRECTION);
    }
  }

  private double signed(double share) {
    return round % 2 == 0 ? share : -share;
  }

  /**
   * Takes Newton's step, and more of them for as long as they are large and lower the gradient.
   * Where the conditioning is known, a gradient that fell far enough proves a step to be the last.
   */
  private void correctState() {
    double before = Double.POSITIVE_INFINITY;
    double enough = 0;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      lower.residual(w, residual);
      double size = residual.maxAbs();
      double norm = Math.sqrt(residual.dot(residual));
      if (norm < enough) {
        return;
      }
      enough = LEFT / solver.conditionBound() * norm;
      lower.linearize(w);
      solveCorrection();
      lower.move(w, -1, correction, w);
      if (!(size < before && correction.maxAbs() > LARGE_STEP * w.maxAbs())) {
        return;
      }
      before = size;
    }
    throw new ArithmeticException(
        "the lower solver ends far from the solution; give it a nearer initial state");
  }

  /** Finds Newton's step on an equation with the adjoint's matrix, whose residual is written. */
  private void solveCorrection() {
    double tolerance = Math.max(CORRECTION, LEFT / solver.conditionBound());
    correction.fill(0);
    lower.log().addSteps(1);
    require(solver.solveAdjoint(w, residual, correction, tolerance), WORST_CORRECTION);
  }

  private void require(InnerSolve solve, double worstResidual) {
    lower.log().addSteps(solve.steps());
    if (!solve.converged() && !(solve.residual() <= worstResidual)) {
      throw NewtonSolver.illConditioned();
    }
  }
}
