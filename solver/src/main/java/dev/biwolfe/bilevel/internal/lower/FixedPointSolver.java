package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.MapIteration.Limits;
import dev.biwolfe.kernel.Matrix;
import java.util.OptionalDouble;

/** Solves any fixed-point problem by iterating its map, whose Jacobian need not be symmetric. */
public final class FixedPointSolver implements InnerSolver {
  private final LowerLevel lower;
  private final MapIteration iteration;
  private final Matrix initial;
  private final int maxSteps;

  public FixedPointSolver(LowerLevel lower, int maxSteps) {
    this.lower = lower;
    this.maxSteps = maxSteps;
    iteration = new MapIteration(lower, new InnerStep(lower, OptionalDouble.empty()));
    initial = lower.newState();
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    lower.problem().initialState(initial);
    double reference = iteration.residualNorm(initial);
    lower.log().addSteps(2);
    if (reference == 0 || !Double.isFinite(iteration.residualNorm(w))) {
      w.set(initial);
    }
    return iteration.forward(w, new Limits(0, maxSteps, tolerance, reference), (state, t) -> {});
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    double reference = LowerLevel.norm(b);
    if (reference == 0) {
      u.fill(0);
    }
    return iteration.adjoint(w, b, u, new Limits(0, maxSteps, tolerance, reference));
  }
}
