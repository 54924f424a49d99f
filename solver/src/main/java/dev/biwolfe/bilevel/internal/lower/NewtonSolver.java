package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.ConjugateGradient;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;

/**
 * Solves any minimization by Newton's method with conjugate gradients. Its line search is on the
 * norm of the gradient, so it needs no loss values, and rounding in those cannot stop it early.
 */
public final class NewtonSolver implements InnerSolver {
  /** The loosest relative residual of a Newton system. */
  private static final double FORCING = 0.01;

  private static final int MAX_HALVINGS = 30;

  private final LowerLevel lower;
  private final int maxSteps;
  private final ConjugateGradient cg;
  private final Matrix gradient;
  private final Matrix direction;
  private final Matrix trial;
  private int steps;

  public NewtonSolver(LowerLevel lower, int maxSteps) {
    this.lower = lower;
    this.maxSteps = maxSteps;
    gradient = lower.newState();
    direction = lower.newState();
    trial = lower.newState();
    cg = lower.newConjugateGradient(gradient);
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    steps = 0;
    lower.problem().initialState(trial);
    double reference = gradientAt(trial);
    if (reference == 0) {
      w.set(trial);
      return new InnerSolve(steps, 0, true);
    }
    double relative = gradientAt(w) / reference;
    if (!Double.isFinite(relative)) {
      throw new ArithmeticException("the lower gradient is not finite; check its formula");
    }
    while (relative > tolerance && steps < maxSteps) {
      double forcing = Math.max(Math.min(FORCING, relative), tolerance / (2 * relative));
      lower.problem().linearize(w);
      int allowed = maxSteps - steps;
      steps +=
          checked(cg.solve(hessian(w), gradient, direction, forcing, allowed), allowed).steps();
      double next = descend(w, relative * reference) / reference;
      if (!(next < relative)) {
        break;
      }
      relative = next;
    }
    return new InnerSolve(steps, relative, relative <= tolerance);
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    return checked(cg.refine(hessian(w), b, u, tolerance, maxSteps), maxSteps);
  }

  /** Moves w against the direction until the gradient is smaller, and returns its norm or NaN. */
  private double descend(Matrix w, double norm) {
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double size = Math.scalb(1.0, -halvings);
      trial.combine(1, w, -size, direction);
      double next = gradientAt(trial);
      if (next <= (1 - size / 10) * norm) {
        w.set(trial);
        return next;
      }
    }
    return Double.NaN;
  }

  private double gradientAt(Matrix w) {
    lower.residual(w, gradient);
    steps++;
    return LowerLevel.norm(gradient);
  }

  private ConjugateGradient.Operator hessian(Matrix w) {
    return (u, out, precision) -> lower.stateProduct(w, u, out);
  }

  /** Conjugate gradients give up early only at a direction without positive curvature. */
  private static InnerSolve checked(ConjugateGradient.Outcome outcome, int allowed) {
    if (!outcome.converged() && outcome.products() < allowed && !Double.isNaN(outcome.residual())) {
      throw new NonContractionException(
          "the lower map does not contract, since the lower Hessian is not positive definite; the"
              + " lower loss must be strongly convex at every feasible point");
    }
    return new InnerSolve(outcome.products(), outcome.residual(), outcome.converged());
  }
}
