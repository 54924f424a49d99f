package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.internal.lower.MapIteration.Limits;
import dev.biwolfe.kernel.Matrix;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Solves any fixed-point problem: the state by Anderson's method, and the adjoint by GMRES. */
public final class FixedPointSolver implements InnerSolver {
  /** The most steps that Anderson's method combines. GMRES restarts after three times as many. */
  private static final int MEMORY = 20;

  /** An entry's residual may be this many times the tolerance of that entry's own size. */
  private static final double UNEVEN = 1000;

  private final LowerLevel lower;
  private final MapIteration iteration;
  private final Anderson anderson;
  private final Gmres gmres;
  private final Matrix initial;
  private final Matrix residual;
  private final int maxSteps;

  public FixedPointSolver(LowerLevel lower, int maxSteps, long budgetBytes) {
    this.lower = lower;
    this.maxSteps = maxSteps;
    iteration = new MapIteration(lower, new InnerStep(lower, OptionalDouble.empty()));
    initial = lower.newState();
    residual = lower.newState();
    long states = budgetBytes / ((long) initial.rows() * initial.columns() * Double.BYTES);
    int memory = (int) Math.max(2, Math.min(MEMORY, states / 5));
    anderson = new Anderson(lower, memory);
    gmres = new Gmres(lower, 3 * memory);
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    lower.problem().initialState(initial);
    double reference = iteration.residualNorm(initial);
    lower.log().addSteps(2);
    if (reference == 0 || !Double.isFinite(iteration.residualNormIfDefined(w))) {
      w.set(initial);
    }
    InnerSolve solve =
        iteration.accelerated(anderson, w, new Limits(0, maxSteps, tolerance, reference));
    return evenOut(solve, w, () -> lower.residual(w, residual), tolerance);
  }

  /**
   * Where GMRES stagnates, as on a map that keeps a sum, the plain iteration still gets all that
   * the hypergradient depends on.
   */
  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    double reference = LowerLevel.norm(b);
    if (reference == 0) {
      u.fill(0);
      return new InnerSolve(0, 0, true);
    }
    InnerSolve solve = gmres.solve(w, b, u, tolerance, maxSteps);
    if (solve.converged()
        || solve.steps() >= maxSteps
        || solve.residual() < Math.sqrt(Math.ulp(1.0))) {
      return evenOut(
          solve,
          u,
          () -> {
            lower.stateProduct(w, u, residual);
            residual.add(-1, b);
          },
          tolerance);
    }
    lower.log().addSteps(solve.steps());
    u.fill(0);
    return iteration.adjoint(
        w, b, u, new Limits(0, maxSteps - solve.steps(), tolerance, reference));
  }

  /**
   * Both methods fit the residual's norm, in which entries in small units do not show. Plain steps
   * treat all units alike, so they follow for as long as such entries lag and make headway.
   */
  private InnerSolve evenOut(
      InnerSolve solve, Matrix solution, Runnable writeResidual, double tolerance) {
    int steps = solve.steps();
    double before = Double.POSITIVE_INFINITY;
    while (solve.converged() && steps < maxSteps) {
      writeResidual.run();
      solution.add(-1, residual);
      if ((steps++ - solve.steps()) % Math.max(MEMORY, solve.steps()) == 0) {
        double lag = largestShare(residual.toArray(), solution.toArray());
        if (lag <= UNEVEN * Math.max(tolerance, Math.ulp(1.0)) || lag > before / 2) {
          break;
        }
        before = lag;
      }
    }
    return new InnerSolve(steps, solve.residual(), solve.converged());
  }

  private static double largestShare(double[] changes, double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] != 0)
        .mapToDouble(i -> Math.abs(changes[i] / values[i]))
        .max()
        .orElse(0);
  }
}
