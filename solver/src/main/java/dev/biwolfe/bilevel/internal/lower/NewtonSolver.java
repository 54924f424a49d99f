package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.kernel.Matrix;
import java.util.Optional;

/**
 * Solves any minimization by Newton's method with conjugate gradients. Its line search is on the
 * size of the gradient, so it needs no loss values, and rounding in those cannot stop it early.
 */
public final class NewtonSolver implements InnerSolver {
  /** The loosest relative residual of a Newton system. */
  private static final double FORCING = 0.01;

  /** The first step on an exponential loss can be too long by many orders. */
  private static final int MAX_HALVINGS = 60;

  /** A step below this share of the state is rounding, so a shorter one cannot help. */
  private static final double ROUNDING = 1e-13;

  private final LowerLevel lower;
  private final int maxSteps;
  private final Preconditioner preconditioner;
  private final HessianSolver hessian;
  private final Matrix coldGradient;
  private final Matrix gradient;
  private final Matrix direction;
  private final Matrix trial;
  private int steps;

  public NewtonSolver(LowerLevel lower, int maxSteps) {
    this.lower = lower;
    this.maxSteps = maxSteps;
    Optional<Preconditioner> own =
        lower.problem() instanceof Preconditioner.Source source
            ? source.preconditioner()
            : Optional.empty();
    preconditioner = own.orElseGet(() -> new Equilibration(lower));
    hessian = new HessianSolver(lower, preconditioner);
    coldGradient = lower.newState();
    gradient = lower.newState();
    direction = lower.newState();
    trial = lower.newState();
  }

  /** Measures the units of the state again, at this one. */
  public void rescale(Matrix w) {
    if (preconditioner instanceof Equilibration scaling) {
      scaling.expire();
      scaling.prepare(w);
    }
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    steps = 0;
    double relative = begin(w);
    boolean quadratic = false;
    while (steps < maxSteps) {
      if (relative <= tolerance) {
        relative = quadratic ? relative : Math.max(relative, relativeToOwnCurvature(w));
        if (relative <= tolerance) {
          break;
        }
      }
      double forcing = Math.max(Math.min(FORCING, relative), tolerance / (2 * relative));
      lower.problem().linearize(w);
      direction.fill(0);
      InnerSolve linear = hessian.solve(w, gradient, direction, forcing, maxSteps - steps);
      steps += linear.steps();
      if (!descend(w)) {
        break;
      }
      double next = relativeGradient(w);
      // Up an exponential, a step gains less than its linear system did, and a factor of e at most.
      quadratic = next < relative * Math.max(0.1, 1.1 * Math.min(linear.residual(), 0.5));
      relative = next;
    }
    return new InnerSolve(steps, relative, relative <= tolerance);
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    return hessian.solve(w, b, u, tolerance, maxSteps);
  }

  /** Keeps the better of w and the initial state, and returns its relative gradient. */
  private double begin(Matrix w) {
    lower.problem().initialState(trial);
    gradientAt(trial);
    coldGradient.set(gradient);
    double cold = coldGradient.maxAbs();
    if (!Double.isFinite(cold)) {
      throw new ArithmeticException("the lower gradient is not finite; check its formula");
    }
    gradientAt(w);
    if (cold > 0 && Double.isFinite(gradient.maxAbs())) {
      preconditioner.prepare(w);
      double relative = relativeGradient(w);
      if (relative <= 1) {
        return relative;
      }
    }
    w.set(trial);
    gradient.set(coldGradient);
    preconditioner.prepare(w);
    return cold == 0 ? 0 : 1;
  }

  private double relativeGradient(Matrix w) {
    return hessian.size(w, gradient) / hessian.size(w, coldGradient);
  }

  /**
   * Measures the gradient against the one that the initial state would have with the curvature at
   * w. On a quadratic that is the cold gradient. But far up an exponential, the cold gradient is so
   * large that any share of it is far from solved.
   */
  private double relativeToOwnCurvature(Matrix w) {
    lower.problem().initialState(trial);
    trial.add(-1, w);
    if (trial.maxAbs() == 0) {
      return 0;
    }
    lower.problem().linearize(w);
    lower.stateProduct(w, trial, direction);
    steps++;
    // With a factor in hand, a loss that is about quadratic takes no further step.
    return hessian.size(w, gradient) / (10 * hessian.size(w, direction));
  }

  /** Moves w against the direction until the gradient is smaller, and returns whether it moved. */
  private boolean descend(Matrix w) {
    double before = hessian.size(w, gradient);
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double size = Math.scalb(1.0, -halvings);
      trial.combine(1, w, -size, direction);
      gradientAt(trial);
      double after = hessian.size(w, gradient);
      if (after < before && after <= (1 - size / 10) * before) {
        w.set(trial);
        return true;
      } else if (halvings > 2 && size * direction.maxAbs() < ROUNDING * w.maxAbs()) {
        break;
      }
    }
    return false;
  }

  private void gradientAt(Matrix w) {
    lower.residual(w, gradient);
    steps++;
  }
}
