package dev.biwolfe.solver.internal.evaluation;

import static dev.biwolfe.internal.vectors.Vectors.plus;

import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Refines a gradient until it stops moving, as far as the gap can tell. It judges the movement by
 * the gap alone, so the units of the point and of any state do not enter.
 */
public final class GapVerifier {
  /**
   * The error of the latest gradient is taken to be at most this multiple of the last one, two,
   * three or four changes. Changes that are rounding are random, and a few may be small by luck.
   */
  private static final double[] MARGINS = {1000, 30, 8, 4};

  /**
   * The margin on the last change where a refinement is sure to leave a tenth of the error at most.
   * That is 90 times what would be left, and the iterate's own gradient counts as the first.
   */
  private static final double[] SURE_MARGINS = {10};

  /** Above this tolerance times the condition number, rounding is a millionth of the error. */
  private static final double ABOVE_ROUNDING = 1e-10;

  private static final int MOST_ROUNDS = 8;

  private final Evaluator evaluator;
  private final FeasibleSet set;
  private final Cost cost;

  /** Creates a verifier that overwrites the cost. */
  public GapVerifier(Evaluator evaluator, FeasibleSet set, Cost cost) {
    this.evaluator = evaluator;
    this.set = set;
    this.cost = cost;
  }

  /**
   * Checks the gap at a point.
   *
   * @param tolerance the gap that counts as converged
   * @param innerTolerance where the refinement starts
   */
  public GapCheck check(double[] point, double tolerance, double innerTolerance) {
    return check(point, Optional.empty(), tolerance, innerTolerance);
  }

  /** Checks the gap at the point of the latest gradient, which was evaluated to this accuracy. */
  public GapCheck check(Linearization latest, double tolerance, InnerAccuracy accuracy) {
    boolean sure = accuracy.tolerance() > ABOVE_ROUNDING * evaluator.conditionBound();
    return check(
        latest.point(),
        sure ? Optional.of(latest.gradient()) : Optional.empty(),
        tolerance,
        accuracy.verifying(latest.gap()));
  }

  private GapCheck check(
      double[] point, Optional<double[]> unrefined, double tolerance, double innerTolerance) {
    try {
      return settle(point, unrefined, tolerance, evaluator.refinements(point, innerTolerance));
    } catch (ArithmeticException e) {
      return new GapCheck.Failed(e);
    }
  }

  private GapCheck settle(
      double[] point,
      Optional<double[]> unrefined,
      double tolerance,
      Iterator<double[]> refinements) {
    if (!refinements.hasNext()) {
      return evaluator.isInexact() ? new GapCheck.Unavailable() : new GapCheck.Absent();
    }
    double[] margins = unrefined.isPresent() ? SURE_MARGINS : MARGINS;
    double[] gradient = unrefined.orElseGet(refinements::next);
    List<double[]> changes = new ArrayList<>();
    double bound = Double.POSITIVE_INFINITY;
    for (int round = 1; round < MOST_ROUNDS && refinements.hasNext(); round++) {
      double[] next = refinements.next();
      changes.add(0, plus(next, -1, gradient));
      gradient = next;
      double gap = gap(point, gradient);
      bound = bound(point, gradient, changes, margins);
      if (bound <= 2 * Math.max(gap, tolerance)) {
        return new GapCheck.Settled(gap, gradient);
      }
    }
    if (changes.isEmpty()) {
      return new GapCheck.Unavailable();
    }
    return new GapCheck.Failed(
        String.format(
            Locale.ROOT,
            "errors of the inner solves leave it uncertain, up to %.1e; use a larger tolerance, or"
                + " condition the lower problem better",
            bound),
        true);
  }

  /** Returns the most that two gradients at one point differ by along a chord from that point. */
  public double largestSlopeError(double[] point, double[] one, double[] other) {
    return Math.max(gap(point, plus(one, -1, other)), gap(point, plus(other, -1, one)));
  }

  /** Returns the largest gap that the gradient's latest changes leave plausible. */
  private double bound(
      double[] point, double[] gradient, List<double[]> changes, double[] margins) {
    double best = Double.POSITIVE_INFINITY;
    for (int count = 1; count <= Math.min(changes.size(), margins.length); count++) {
      double worst = 0;
      for (double[] change : changes.subList(0, count)) {
        worst = Math.max(worst, gap(point, plus(gradient, margins[count - 1], change)));
        worst = Math.max(worst, gap(point, plus(gradient, -margins[count - 1], change)));
      }
      best = Math.min(best, worst);
    }
    return best;
  }

  private double gap(double[] point, double[] gradient) {
    return Linearization.of(set, cost, point, gradient).gap();
  }
}
