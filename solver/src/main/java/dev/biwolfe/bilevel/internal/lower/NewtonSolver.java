package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.internal.lazy.Once;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves any minimization by Newton's method with conjugate gradients: {@link PlainNewton} while
 * the loss is smooth and looks convex, and {@link DampedNewton} otherwise. It also sees to it that
 * the state is a minimum.
 */
public final class NewtonSolver implements InnerSolver {
  /** A state is solved if its residual is this share of the terms that cancel in it. */
  private static final double SOLVED = 1e-8;

  /** A descent that stops at this relative residual is nowhere near a minimum. */
  private static final double UNBALANCED = 0.3;

  private final LowerLevel lower;
  private final int maxSteps;
  private final Preconditioner preconditioner;
  private final HessianSolver hessian;

  private final Matrix gradient;
  private final Matrix direction;
  private final Matrix trial;
  private final PlainNewton plain;
  private final Once<DampedNewton> damped;
  private final Curvature curvature;
  private int steps;

  /** Whether a solve has looked for negative curvature. */
  private boolean looked;

  private double latestResidual;

  public NewtonSolver(LowerLevel lower, int maxSteps) {
    this.lower = lower;
    this.maxSteps = maxSteps;
    Optional<Preconditioner> own =
        lower.problem() instanceof Preconditioner.Source source
            ? source.preconditioner()
            : Optional.empty();
    preconditioner = own.orElseGet(() -> new Equilibration(lower));
    hessian = new HessianSolver(lower, preconditioner);
    plain = new PlainNewton(lower, hessian, preconditioner);
    gradient = lower.newState();
    direction = lower.newState();
    trial = lower.newState();
    damped = new Once<>(() -> new DampedNewton(lower, hessian));
    curvature = new Curvature(lower, hessian, maxSteps);
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    steps = 0;
    InnerSolve solve = solveNear(w, tolerance);
    while (solve.residual() <= Math.max(tolerance, SOLVED)
        && steps < maxSteps
        && (!looksConvex() || (!looked && keepsSymmetry(w)))) {
      looked = true;
      if (!curvature.leaveSaddle(w)) {
        break;
      }
      hessian.noteNegativeCurvature();
      solve = finish(w, descendDamped(w, tolerance), tolerance);
    }
    return solve;
  }

  /**
   * A descent ends on a saddle without meeting negative curvature only if a symmetry keeps it
   * there, as zeros or equal weights do. Then an entry has not moved, or two have moved alike.
   */
  private boolean keepsSymmetry(Matrix w) {
    lower.problem().initialState(trial);
    trial.add(-1, w);
    double[] moves =
        Arrays.stream(trial.toArray()).map(move -> (float) Math.abs(move)).sorted().toArray();
    return moves[0] <= InnerLog.ROUNDING * Math.max(1, w.maxAbs())
        || IntStream.range(1, moves.length).anyMatch(i -> moves[i] == moves[i - 1]);
  }

  /**
   * Solves tightly, and then throws an {@link ArithmeticException} unless the state is a local
   * minimum. It never leaves a saddle, since the values so far came from that state.
   */
  public void verifyLower(Matrix w, double tolerance) {
    for (int attempt = 0; attempt == 0 || !(latestResidual <= SOLVED); attempt++) {
      if (attempt == 2) {
        throw steps >= maxSteps
            ? illConditioned()
            : new ArithmeticException(
                "the lower solve stops where the gradient is not zero, as it does at a kink; smooth the lower loss,"
                    + " declare an L1 penalty or bounds as a LowerTerm, or pose a hinge loss by its dual");
      }
      steps = 0;
      lower.log().addSteps(solveNear(w, tolerance).steps());
      if (preconditioner instanceof Equilibration scaling) {
        scaling.expire();
        scaling.prepare(w);
      }
    }
    curvature.requireMinimum(w);
  }

  /** Throws an {@link ArithmeticException} if the verified state leaves the upper loss open. */
  public void verifyDetermined(Matrix upperGradient) {
    curvature.requireDetermined(upperGradient);
  }

  public boolean looksConvex() {
    return hessian.looksConvex();
  }

  public static ArithmeticException illConditioned() {
    return new ArithmeticException(
        "the lower problem is too ill-conditioned for its solver; allow more inner iterations,"
            + " regularize it more strongly, or give it a preconditioner");
  }

  /** Finds a stationary state. */
  private InnerSolve solveNear(Matrix w, double tolerance) {
    if (looksConvex() && !lower.hasTerms()) {
      InnerSolve first = plain.solve(w, tolerance, maxSteps);
      steps += first.steps();
      InnerSolve solve = finish(w, first.residual(), tolerance);
      if (solve.residual() <= Math.max(tolerance, SOLVED) || steps >= maxSteps) {
        return solve;
      }
    } else {
      startAtLowerLoss(w);
    }
    return finish(w, descendDamped(w, tolerance), tolerance);
  }

  private double descendDamped(Matrix w, double tolerance) {
    InnerSolve solve =
        damped
            .get()
            .solve(w, looksConvex() ? tolerance : Math.min(tolerance, SOLVED), maxSteps - steps);
    steps += solve.steps();
    if (!looksConvex() && solve.residual() > UNBALANCED && steps < maxSteps) {
      throw DampedNewton.noMinimum();
    }
    return solve.residual();
  }

  /** A solve that misses its tolerance may still be as close as rounding allows at that state. */
  private InnerSolve finish(Matrix w, double relative, double tolerance) {
    latestResidual = relative;
    if (relative > tolerance) {
      LowerLevel.randomize(trial, 0);
      trial.multiplyEntries(w);
      lower.residual(w, gradient);
      steps += 2;
      lower.linearize(w);
      lower.project(trial);
      lower.stateProduct(w, trial, direction);
      double share = hessian.size(w, gradient) / hessian.size(w, direction);
      latestResidual = share <= InnerLog.ROUNDING ? Math.min(share, relative) : relative;
    }
    if (!looksConvex()) {
      lower.log().warnOfLocalMinimum();
    }
    return new InnerSolve(steps, latestResidual, relative <= tolerance);
  }

  /** Keeps whichever of w and the initial state has the lower loss, made feasible. */
  private void startAtLowerLoss(Matrix w) {
    lower.problem().initialState(trial);
    lower.admit(trial);
    lower.admit(w);
    steps += 2;
    double cold = lower.loss(trial).orElse(0);
    if (!(lower.loss(w).orElse(0) <= cold)) {
      w.set(trial);
    }
    preconditioner.prepare(w);
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    gradient.set(b);
    lower.project(gradient);
    lower.project(u);
    return hessian.solveBearingFlats(w, gradient, u, tolerance, maxSteps, latestResidual);
  }
}
