package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.internal.lower.InnerStep;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.bilevel.internal.lower.MapIteration;
import dev.biwolfe.bilevel.internal.lower.MapIteration.Limits;
import dev.biwolfe.kernel.Matrix;

/** Iterative differentiation (ITD): reverse mode through t steps of the map, with η constant. */
public final class IterativeEstimator implements Estimator {
  private final LowerLevel lower;
  private final EstimatorSettings settings;
  private final MapIteration iteration;
  private final InnerStep innerStep;
  private final Trajectory trajectory;
  private final Matrix w;
  private final Matrix adjoint;
  private final Matrix product;
  private double step;
  private int steps;

  public IterativeEstimator(LowerLevel lower, EstimatorSettings settings) {
    this.lower = lower;
    this.settings = settings;
    iteration = new MapIteration(lower);
    innerStep = new InnerStep(lower, settings.innerStep);
    w = lower.newState();
    adjoint = lower.newState();
    product = lower.newState();
    trajectory = new Trajectory(lower, w, settings.memoryBudget);
  }

  @Override
  public void solve(double tolerance) {
    lower.problem().initialState(w);
    step = innerStep.at(w);
    trajectory.clear();
    Limits limits =
        settings.innerIterations.isPresent()
            ? Limits.exactly(settings.innerIterations.getAsInt())
            : Limits.until(tolerance, 1, settings.maxInnerIterations);
    InnerSolve solve = iteration.forward(step, w, limits, trajectory::add);
    lower.log().record(solve);
    steps = solve.steps();
  }

  @Override
  public Matrix state() {
    return w;
  }

  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    adjoint.set(upperGradient);
    trajectory.rewind(this::recompute, this::stepBack);
    if (settings.innerIterations.isEmpty()) {
      finishAdjoint(tolerance, LowerLevel.norm(upperGradient));
    }
  }

  private void recompute(Matrix state) {
    iteration.advance(step, state);
    lower.log().addSteps(1);
  }

  private void stepBack(Matrix state) {
    lower.problem().linearize(state);
    lower.accumulateOuter(-step, state, adjoint);
    lower.stateProduct(state, adjoint, product);
    adjoint.add(-step, product);
    lower.log().addSteps(1);
  }

  /**
   * A state can converge before its derivative does, as when the initial state is the solution.
   * What is left of the adjoint then goes through further steps at the converged state.
   */
  private void finishAdjoint(double tolerance, double reference) {
    double left = LowerLevel.norm(adjoint);
    for (; left > tolerance * reference && steps < settings.maxInnerIterations; steps++) {
      stepBack(w);
      left = LowerLevel.norm(adjoint);
    }
    lower.log().record(new InnerSolve(0, left / reference, left <= tolerance * reference));
  }
}
