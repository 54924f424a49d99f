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
 * Implicit differentiation with both inner problems solved to a tolerance. That is {@code cg}. From
 * a cold start and without the problem's own solvers, it is also {@code aid} on all but a smooth
 * minimization.
 */
public final class ImplicitEstimator implements Estimator {
  private final LowerLevel lower;
  private final InnerSolver solver;
  private final boolean warmStart;
  private final Matrix w;
  private final Matrix adjoint;
  private final WarmStart states;
  private final WarmStart adjoints;
  private final int maxSteps;
  private @Nullable Refinement refinement;

  /** The tolerance of the latest gradient, or 0 once that has been refined. */
  private double unrefined;

  public ImplicitEstimator(LowerLevel lower, EstimatorSettings settings) {
    this.lower = lower;
    boolean cg = settings.kind == EstimatorSettings.Kind.CG;
    solver =
        lower.problem().innerSolver().filter(own -> cg).orElseGet(() -> generic(lower, settings));
    warmStart = cg && settings.warmStart;
    maxSteps = settings.maxInnerIterations;
    w = lower.newState();
    adjoint = lower.newState();
    states = new WarmStart(lower, settings.memoryBudget / 2);
    adjoints = new WarmStart(lower, settings.memoryBudget / 2);
  }

  private static InnerSolver generic(LowerLevel lower, EstimatorSettings settings) {
    return lower.problem() instanceof BilevelProblem.Minimization
        ? new NewtonSolver(lower, settings.maxInnerIterations)
        : new FixedPointSolver(lower, settings.maxInnerIterations, settings.memoryBudget);
  }

  @Override
  public void solve(double tolerance) {
    endRefinement();
    predictState();
    InnerSolve solve = solver.solveLower(w, tolerance);
    lower.log().record(solve);
    if (warmStart && Double.isFinite(solve.residual()) && !hasLocalMinima()) {
      states.remember(lower.point(), w);
    }
  }

  @Override
  public Matrix state() {
    return w;
  }

  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    predictAdjoint();
    lower.linearize(w);
    InnerSolve solve = solver.solveAdjoint(w, upperGradient, adjoint, tolerance);
    lower.log().record(solve);
    if (Double.isNaN(solve.residual())) {
      throw new ArithmeticException(
          "the adjoint solve met a NaN; check the upper gradient and the lower derivatives");
    }
    lower.accumulateImplicit(w, upperGradient, adjoint, tolerance);
    unrefined = tolerance;
    // A refused trial may have fallen into another minimum, so only an iterate's state is followed.
    if (warmStart && hasLocalMinima()) {
      states.followLatest();
      states.remember(lower.point(), w);
    }
    if (warmStart) {
      adjoints.remember(lower.point(), adjoint);
    }
  }

  /** Takes another estimator's state as the start at the prepared point. */
  public void startFrom(Matrix state) {
    states.remember(lower.point(), state);
  }

  /** Returns the estimator that improves this one's solutions at the prepared point, in rounds. */
  public Estimator refinement() {
    endRefinement();
    predictState();
    predictAdjoint();
    // The refined solutions will be better starts than these, and need their memory meanwhile.
    states.forget();
    adjoints.forget();
    refinement = new Refinement(lower, solver, w, adjoint, maxSteps, unrefined);
    unrefined = 0;
    return refinement;
  }

  /** Returns the solver's bound on the condition number at the prepared point. */
  public double conditionBound() {
    return solver.conditionBound();
  }

  /** Keeps what the refinement reached, for later warm starts. */
  public void rememberRefined() {
    states.remember(lower.point(), w);
    adjoints.remember(lower.point(), adjoint);
  }

  private boolean hasLocalMinima() {
    return solver instanceof NewtonSolver newton && !newton.looksConvex();
  }

  private void endRefinement() {
    if (refinement != null) {
      refinement.close();
      refinement = null;
    }
  }

  private void predictState() {
    if (!states.predict(lower.point(), w)) {
      lower.problem().initialState(w);
    }
  }

  private void predictAdjoint() {
    if (!adjoints.predict(lower.point(), adjoint)) {
      adjoint.fill(0);
    }
  }
}
