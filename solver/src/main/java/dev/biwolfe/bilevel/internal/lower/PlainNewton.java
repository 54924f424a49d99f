package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.kernel.Matrix;

/**
 * Newton's method on a smooth, convex loss. Its line search is on the size of the gradient, so it
 * needs no loss values, and rounding in those cannot stop it early.
 */
final class PlainNewton {
  /** The loosest relative residual of a Newton system. */
  private static final double FORCING = 0.01;

  /** The first step on an exponential loss can be too long by many orders. */
  private static final int MAX_HALVINGS = 60;

  /** A step below this share of the state is rounding, so a shorter one cannot help. */
  private static final double ROUNDING = 1e-13;

  private final LowerLevel lower;
  private final HessianSolver hessian;
  private final Preconditioner preconditioner;
  private final Matrix coldGradient;
  private final Matrix gradient;
  private final Matrix direction;
  private final Matrix trial;
  private int steps;

  PlainNewton(LowerLevel lower, HessianSolver hessian, Preconditioner preconditioner) {
    this.lower = lower;
    this.hessian = hessian;
    this.preconditioner = preconditioner;
    coldGradient = lower.newState();
    gradient = lower.newState();
    direction = lower.newState();
    trial = lower.newState();
  }

  /** Takes Newton's steps while they lower the gradient, and meet no negative curvature. */
  InnerSolve solve(Matrix w, double tolerance, int maxSteps) {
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
      InnerSolve linear =
          hessian.solveBearingFlats(w, gradient, direction, forcing, maxSteps - steps, 0);
      steps += linear.steps();
      if (!hessian.looksConvex() || !descend(w)) {
        break;
      }
      double next = relativeGradient(w);
      // Up an exponential, a step gains less than its linear system did, and a factor of e at most.
      quadratic = next < relative * Math.max(0.1, 1.1 * Math.min(linear.residual(), 0.5));
      relative = next;
    }
    return new InnerSolve(steps, relative, relative <= tolerance);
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
    if (cold > 0 && hasGradientAt(w)) {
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
      double after = hasGradientAt(trial) ? hessian.size(w, gradient) : Double.NaN;
      if (after < before && after <= (1 - size / 10) * before) {
        w.set(trial);
        return true;
      } else if (halvings > 2 && size * direction.maxAbs() < ROUNDING * w.maxAbs()) {
        break;
      }
    }
    return false;
  }

  /** Writes the gradient, and returns false if the state lies outside the loss's domain. */
  private boolean hasGradientAt(Matrix w) {
    try {
      gradientAt(w);
      return Double.isFinite(gradient.maxAbs());
    } catch (ArithmeticException undefined) {
      return false;
    }
  }

  private void gradientAt(Matrix w) {
    lower.residual(w, gradient);
    steps++;
  }
}
