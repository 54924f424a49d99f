package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.kernel.Matrix;
import java.util.OptionalDouble;

/**
 * Tells a minimum of the lower loss from a saddle.
 *
 * <p>While conjugate gradients meet only positive curvature, they cannot shrink the part of the
 * residual that lies along a flat or falling direction. A random right-hand side has such a part
 * for every direction, so a solve of it either converges, or runs into one of them.
 */
final class Curvature {
  /** A curvature below minus this share of the largest is more than rounding. */
  static final double NEGATIVE = 1e-9;

  /** About the chance that a random vector hides a direction from the solve. */
  private static final double OVERLOOKED = 1e-3;

  /** The upper gradient may have this share along a direction that the lower loss leaves open. */
  private static final double INDIFFERENT = 1e-4;

  /** The lengths tried along a direction, as shares of the state's size or of 1. */
  private static final double[] LENGTHS = {0.25, 0x1p-6, 0x1p-10, 0x1p-14, 0x1p-20};

  private final LowerLevel lower;
  private final HessianSolver hessian;
  private final int maxSteps;
  private final Matrix probe;
  private final Matrix trial;
  private final Matrix gradient;

  /** The flat or falling direction of the latest search, with a largest entry of 1. */
  private final Matrix direction;

  private boolean flat;

  Curvature(LowerLevel lower, HessianSolver hessian, int maxSteps) {
    this.lower = lower;
    this.hessian = hessian;
    this.maxSteps = maxSteps;
    probe = lower.newState();
    trial = lower.newState();
    gradient = lower.newState();
    direction = lower.newState();
  }

  /** Moves a stationary state downhill if it is a saddle, and returns whether it was one. */
  boolean leaveSaddle(Matrix w) {
    boolean saddle = search(w, Math.sqrt(OVERLOOKED)).bend().isPresent() && fallsAway(w);
    if (saddle) {
      w.set(trial);
    }
    return saddle;
  }

  /** Throws an {@link ArithmeticException} unless a stationary state is a local minimum. */
  void requireMinimum(Matrix w) {
    HessianSolver.Outcome outcome = search(w, OVERLOOKED);
    if (outcome.bend().isEmpty() && !outcome.solve().converged()) {
      throw NewtonSolver.illConditioned();
    } else if (outcome.bend().isPresent() && (!flat || fallsAway(w))) {
      throw new ArithmeticException(
          "the lower solve ends on a saddle of the lower loss, not at a minimum; give the state a random start");
    }
  }

  /** Throws likewise if the upper loss changes along a flat direction of the latest minimum. */
  void requireDetermined(Matrix upperGradient) {
    if (flat
        && Math.abs(upperGradient.dot(direction))
            > INDIFFERENT * LowerLevel.norm(upperGradient) * LowerLevel.norm(direction)) {
      throw new ArithmeticException(
          "the lower loss has many minima here, and the upper loss differs among them; add a penalty that picks one");
    }
  }

  private HessianSolver.Outcome search(Matrix w, double overlooked) {
    lower.linearize(w);
    hessian.randomResidual(probe);
    lower.project(probe);
    trial.fill(0);
    HessianSolver.Outcome outcome =
        hessian.solve(
            w, probe, trial, overlooked / Math.sqrt((double) w.rows() * w.columns()), maxSteps, 0);
    lower.log().addSteps(outcome.solve().steps());
    flat =
        outcome.bend().isPresent()
            && outcome.bend().getAsDouble() >= -NEGATIVE * hessian.steepest();
    if (outcome.bend().isPresent()) {
      direction.combine(
          1 / hessian.direction().maxAbs(), hessian.direction(), 0, hessian.direction());
    }
    return outcome;
  }

  /** Looks for a lower state along the direction, which it leaves in the trial. */
  private boolean fallsAway(Matrix w) {
    OptionalDouble here = lower.loss(w);
    if (flat && here.isEmpty()) {
      return false; // Along a flat direction, slopes alone are rounding.
    }
    lower.residual(w, gradient);
    double unsolved = LowerLevel.norm(gradient);
    for (int k = 0; k < 2 * (flat ? 2 : LENGTHS.length); k++) {
      double length = (k % 2 == 0 ? 1 : -1) * LENGTHS[k / 2] * Math.max(1, w.maxAbs());
      lower.move(w, length, direction, trial);
      probe.combine(1, w, -1, trial);
      lower.log().addSteps(1);
      double explained = 2 * unsolved * LowerLevel.norm(probe) + 1e-13 * Math.abs(here.orElse(0));
      if (fall(here) > explained + (flat ? NEGATIVE * hessian.steepest() * length * length : 0)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how much lower the trial is. Without loss values, the trapezoid rule tells. */
  private double fall(OptionalDouble here) {
    try {
      if (here.isPresent()) {
        return here.getAsDouble() - lower.loss(trial).orElseThrow();
      }
      lower.residual(trial, gradient);
      return gradient.dot(probe) / 2;
    } catch (ArithmeticException undefined) {
      return Double.NaN;
    }
  }
}
