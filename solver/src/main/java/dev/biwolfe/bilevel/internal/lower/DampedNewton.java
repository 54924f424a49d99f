package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;
import java.util.OptionalDouble;

/**
 * Lowers a loss that has constraints, penalties or negative curvature, by Newton steps on its
 * faces. The Hessian is shifted until it is positive definite, and further while steps fail, which
 * acts as a trust region. A step that crosses bounds stops at each of them, so it can change any
 * number of active entries.
 */
final class DampedNewton {
  /**
   * The loosest relative residual of a Newton system. A step on the wrong face deserves no more.
   */
  private static final double FORCING = 0.3;

  /** The share of the promised fall that a step must deliver. */
  private static final double SUFFICIENT = 1e-3;

  /** A rise by this share of the loss may be rounding, and then the gradient judges the step. */
  private static final double NOISE = 1e-11;

  private static final int MOST_HALVINGS = 60;

  /** A gradient that has grown by this factor on the way down shows that there is no bottom. */
  private static final double DIVERGED = 1e30;

  private final LowerLevel lower;
  private final HessianSolver hessian;

  private final Matrix gradient;
  private final Matrix direction;
  private final Matrix trial;
  private final Matrix trialGradient;
  private final Matrix way;
  private OptionalDouble loss = OptionalDouble.empty();
  private double largestLoss;
  private double shift;
  private int steps;

  DampedNewton(LowerLevel lower, HessianSolver hessian) {
    this.lower = lower;
    this.hessian = hessian;

    gradient = lower.newState();
    direction = lower.newState();
    trial = lower.newState();
    trialGradient = lower.newState();
    way = lower.newState();
  }

  /** Descends from a feasible state. */
  InnerSolve solve(Matrix w, double tolerance, int maxSteps) {
    steps = 1;
    loss = lower.loss(w);
    largestLoss = Math.abs(loss.orElse(0));
    lower.residual(w, gradient);
    double size = hessian.size(w, gradient);
    if (!Double.isFinite(size)) {
      throw new ArithmeticException("the lower gradient is not finite; check its formula");
    } else if (size == 0) {
      return new InnerSolve(steps, 0, true);
    }
    double reference = reference(w);
    double limit = DIVERGED * Math.max(reference, size);
    shift = 0;
    while (size > tolerance * reference && steps < maxSteps) {
      double relative = Math.min(1, size / reference);
      chooseDirection(
          w,
          relative,
          Math.max(Math.min(FORCING, Math.sqrt(relative)), tolerance / (2 * relative)),
          maxSteps);
      double length = search(w, size);
      if (length == 0 && relative > InnerLog.ROUNDING && shift < hessian.steepest()) {
        shift =
            Math.sqrt(shift * hessian.steepest())
                * 4; // Towards a gradient step, which always descends.
        continue;
      } else if (length == 0) {
        break;
      }
      double next = hessian.size(w, gradient);
      shift *= length == 1 ? Math.min(0.25, next / size) : Math.min(10, 1 / length);
      size = next;
      if (size > limit || w.maxAbs() > DIVERGED * DIVERGED) {
        throw noMinimum();
      } else if (size <= tolerance * reference || size > reference) {
        reference = reference(w);
      }
    }
    return new InnerSolve(steps, size == 0 ? 0 : size / reference, size <= tolerance * reference);
  }

  static NonContractionException noMinimum() {
    return new NonContractionException(
        "the lower solve finds no minimum; the lower loss must be smooth and strongly convex near one, at every feasible point");
  }

  /**
   * Returns the size of the forces that balance at w: the smooth gradient, and the curvature times
   * the way from the initial state. The gradient at the initial state will not do, as it is zero on
   * a saddle.
   */
  private double reference(Matrix w) {
    lower.linearize(w);
    lower.smoothGradient(gradient, trialGradient);
    double slope = hessian.size(w, trialGradient);
    lower.problem().initialState(way);
    way.add(-1, w);
    lower.project(way);
    lower.stateProduct(w, way, trialGradient);
    steps++;
    return slope + hessian.size(w, trialGradient);
  }

  /** Writes the shifted Newton direction, which points uphill. */
  private void chooseDirection(Matrix w, double relative, double forcing, int maxSteps) {
    lower.linearize(w);
    if (shift == 0) {
      direction.fill(0);
      OptionalDouble bend = solveShifted(w, 0, 1);
      double curvature = Math.abs(bend.orElse(hessian.steepest()));
      shift =
          curvature > 0 ? relative * curvature / 10 : gradient.maxAbs() / Math.max(1, w.maxAbs());
    }
    OptionalDouble bend = solveShifted(w, forcing, maxSteps - steps);
    while (bend.isPresent()) {
      shift = 2 * Math.max(-bend.getAsDouble(), shift);
      bend = solveShifted(w, forcing, maxSteps - steps);
    }
  }

  private OptionalDouble solveShifted(Matrix w, double forcing, int mostSteps) {
    direction.fill(0);
    HessianSolver.Outcome outcome =
        hessian.solve(w, gradient, direction, forcing, mostSteps, shift);
    steps += outcome.solve().steps();
    return outcome.bend();
  }

  /** Halves the step until it is acceptable, takes it, and returns its length or else 0. */
  private double search(Matrix w, double size) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double length = Math.scalb(1.0, -halvings);
      if (length * direction.maxAbs() <= Math.ulp(w.maxAbs()) / 4 && halvings > 0) {
        break;
      }
      lower.move(w, -length, direction, trial);
      way.combine(1, w, -1, trial);
      try {
        if (accepts(w, length, size)) {
          w.set(trial);
          gradient.set(trialGradient);
          return length;
        }
      } catch (ArithmeticException undefined) {
        // The step has left the loss's domain, and a shorter one may not.
      }
    }
    return 0;
  }

  /** Judges the trial. Without loss values, the trapezoid rule on the slopes gives the fall. */
  private boolean accepts(Matrix w, double length, double size) {
    steps++;
    double promised = gradient.dot(way);
    OptionalDouble reached = lower.loss(trial);
    double fall = loss.orElse(0) - reached.orElse(0);
    double noise = NOISE * largestLoss;
    if (!(promised > 0 && fall >= -noise)) {
      return false;
    }
    lower.residual(trial, trialGradient);
    double after = hessian.size(w, trialGradient);
    if (reached.isEmpty()) {
      fall = (promised + trialGradient.dot(way)) / 2;
      noise = InnerLog.ROUNDING * LowerLevel.norm(gradient) * LowerLevel.norm(w);
    }
    boolean falls = fall > Math.max(noise / 1000, SUFFICIENT * promised);
    if (!Double.isFinite(after)
        || !(falls || (fall >= -noise && after < (1 - length / 10) * size))) {
      return false;
    }
    loss = reached;
    largestLoss = Math.max(largestLoss, Math.abs(loss.orElse(0)));
    return true;
  }
}
