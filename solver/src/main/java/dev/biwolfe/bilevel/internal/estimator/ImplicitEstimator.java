package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.FixedPointSolver;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.bilevel.internal.lower.NewtonSolver;
import dev.biwolfe.kernel.Matrix;

/** Implicit differentiation with both inner problems solved to a tolerance: {@code cg}. */
public final class ImplicitEstimator implements Estimator {
  private final LowerLevel lower;
  private final InnerSolver solver;
  private final boolean warmStart;
  private final Matrix w;
  private final Matrix adjoint;
  private final WarmStart states;
  private final WarmStart adjoints;

  public ImplicitEstimator(LowerLevel lower, EstimatorSettings settings) {
    this.lower = lower;
    solver =
        lower.problem().innerSolver().orElseGet(() -> generic(lower, settings.maxInnerIterations));
    warmStart = settings.warmStart;
    w = lower.newState();
    adjoint = lower.newState();
    states = new WarmStart(lower, settings.memoryBudget / 2);
    adjoints = new WarmStart(lower, settings.memoryBudget / 2);
  }

  private static InnerSolver generic(LowerLevel lower, int maxSteps) {
    return lower.problem() instanceof BilevelProblem.Minimization
        ? new NewtonSolver(lower, maxSteps)
        : new FixedPointSolver(lower, maxSteps);
  }

  @Override
  public void solve(double tolerance) {
    if (!states.predict(lower.point(), w)) {
      lower.problem().initialState(w);
    }
    InnerSolve solve = solver.solveLower(w, tolerance);
    lower.log().record(solve);
    if (warmStart && Double.isFinite(solve.residual())) {
      states.remember(lower.point(), w);
    }
  }

  @Override
  public Matrix state() {
    return w;
  }

  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    if (!adjoints.predict(lower.point(), adjoint)) {
      adjoint.fill(0);
    }
    lower.problem().linearize(w);
    InnerSolve solve = solver.solveAdjoint(w, upperGradient, adjoint, tolerance);
    lower.log().record(solve);
    if (Double.isNaN(solve.residual())) {
      throw new ArithmeticException(
          "the adjoint solve met a NaN; check the upper gradient and the lower derivatives");
    }
    lower.accumulateOuter(-1, w, adjoint);
    if (warmStart) {
      adjoints.remember(lower.point(), adjoint);
    }
  }
}
