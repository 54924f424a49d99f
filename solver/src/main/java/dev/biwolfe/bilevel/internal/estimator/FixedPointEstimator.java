package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.internal.lower.InnerStep;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.bilevel.internal.lower.MapIteration;
import dev.biwolfe.bilevel.internal.lower.MapIteration.Limits;
import dev.biwolfe.kernel.Matrix;

/** Approximate implicit differentiation (AID): t steps of the map, then k of its adjoint from 0. */
public final class FixedPointEstimator implements Estimator {
  private final LowerLevel lower;
  private final EstimatorSettings settings;
  private final MapIteration iteration;
  private final InnerStep innerStep;
  private final Matrix w;
  private final Matrix adjoint;
  private int steps;

  public FixedPointEstimator(LowerLevel lower, EstimatorSettings settings) {
    this.lower = lower;
    this.settings = settings;
    innerStep = new InnerStep(lower, settings.innerStep);
    iteration = new MapIteration(lower, innerStep);
    w = lower.newState();
    adjoint = lower.newState();
  }

  @Override
  public void solve(double tolerance) {
    lower.problem().initialState(w);
    innerStep.chooseAt(w);
    Limits limits =
        settings.innerIterations.isPresent()
            ? Limits.exactly(settings.innerIterations.getAsInt())
            : Limits.until(tolerance, 0, settings.maxInnerIterations);
    InnerSolve solve = iteration.forward(w, limits, (state, t) -> {});
    lower.log().record(solve);
    steps = solve.steps();
  }

  @Override
  public Matrix state() {
    return w;
  }

  /** The adjoint here is η times the paper's u, so that it solves the equation that cg solves. */
  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    // Without a count, k is at least t, and more if the state converged before its adjoint.
    Limits limits =
        settings.isCounted()
            ? Limits.exactly(settings.adjointIterations.orElse(steps))
            : Limits.until(tolerance, steps, settings.maxInnerIterations);
    lower.problem().linearize(w);
    adjoint.fill(0);
    lower.log().record(iteration.adjoint(w, upperGradient, adjoint, limits));
    lower.accumulateOuter(-1, w, adjoint, 0);
  }
}
