package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.bilevel.internal.lower.InnerStep;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.bilevel.internal.lower.MapIteration;
import dev.biwolfe.bilevel.internal.lower.MapIteration.Limits;
import dev.biwolfe.kernel.Matrix;

/**
 * Iterative differentiation (ITD): reverse mode through a given count of steps, with η constant.
 */
public final class IterativeEstimator implements Estimator {
  private final LowerLevel lower;
  private final Limits limits;
  private final MapIteration iteration;
  private final InnerStep innerStep;
  private final Trajectory trajectory;
  private final Matrix w;
  private final Matrix adjoint;
  private final Matrix product;

  public IterativeEstimator(LowerLevel lower, EstimatorSettings settings) {
    this.lower = lower;
    limits = Limits.exactly(settings.innerIterations.orElseThrow());
    innerStep = new InnerStep(lower, settings.innerStep);
    iteration = new MapIteration(lower, innerStep);
    w = lower.newState();
    adjoint = lower.newState();
    product = lower.newState();
    trajectory = new Trajectory(lower, w, settings.memoryBudget);
  }

  @Override
  public void solve(double tolerance) {
    lower.problem().initialState(w);
    innerStep.chooseAt(w);
    lower.log().record(iteration.forward(w, limits, this::keep));
  }

  private void keep(Matrix state, int t) {
    if (t == 0) {
      trajectory.clear();
    }
    trajectory.add(state);
  }

  @Override
  public Matrix state() {
    return w;
  }

  @Override
  public void differentiate(Matrix upperGradient, double tolerance) {
    adjoint.set(upperGradient);
    trajectory.rewind(this::recompute, this::stepBack);
  }

  @Override
  public void addStartGradient(double[] gradient) {
    lower.problem().addInitialStateGradient(adjoint, gradient);
  }

  private void recompute(Matrix state) {
    iteration.advance(state);
    lower.log().addSteps(1);
  }

  private void stepBack(Matrix state) {
    lower.problem().linearize(state);
    lower.accumulateOuter(-innerStep.size(), state, adjoint, 0);
    lower.stateProduct(state, adjoint, product);
    adjoint.add(-innerStep.size(), product);
    lower.log().addSteps(1);
  }
}
