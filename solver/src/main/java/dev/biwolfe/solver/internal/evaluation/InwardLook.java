package dev.biwolfe.solver.internal.evaluation;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Looks for descent that a kink hides. On a kink the gradient is only one of several, and steps do
 * land on kinks: those at the bounds of the set. So a small gap is held against the gradients a
 * hair inside the set.
 */
public final class InwardLook {
  /** How far to look at most and at least, as a share of the way to another point of the set. */
  private static final double FARTHEST = 1e-8;

  private static final double NEAREST = 1e-12;

  /**
   * The look goes this many times as far as the inner tolerance, so that a solve sees the
   * difference.
   */
  private static final double CLEARANCE = 30;

  /** Kinks that are minima may mask one that is not, until their slopes have averaged out. */
  private static final int MOST_ROUNDS = 3;

  private final Evaluator evaluator;
  private final FeasibleSet set;
  private final Cost cost;
  private final double hair;

  /** Creates a look that overwrites the cost. Its solves are at least as tight as the iterate's. */
  public InwardLook(Evaluator evaluator, FeasibleSet set, Cost cost, InnerAccuracy accuracy) {
    hair =
        evaluator.isInexact()
            ? Math.max(NEAREST, Math.min(FARTHEST, CLEARANCE * accuracy.tolerance()))
            : FARTHEST;
    this.evaluator = evaluator;
    this.set = set;
    this.cost = cost;
  }

  /**
   * Returns the gradient on a side of the point where the objective falls faster than a limit, over
   * the way to a vertex.
   *
   * @param isStart whether the point was given, and so may lie on a kink in the interior too
   */
  public Optional<double[]> steeperThan(double limit, double[] point, boolean isStart) {
    double[] random = new SplittableRandom(0).doubles(point.length, -1, 1).toArray();
    Optional<double[]> found = lookTowards(inside(random), limit, point);
    return found.isEmpty() && isStart
        ? lookTowards(inside(Vectors.times(random, -1)), limit, point)
        : found;
  }

  /** Returns a point inside the set, on the side where a cost is low. */
  private double[] inside(double[] coefficients) {
    cost.load(coefficients);
    return Vectors.between(set.minimize(cost).toArray(coefficients.length), set.center(), 0.1);
  }

  private Optional<double[]> lookTowards(double[] target, double limit, double[] point) {
    Optional<double[]> mean = gradientTowards(target, point);
    for (int round = 1; round <= MOST_ROUNDS && mean.isPresent(); round++) {
      Linearization promise = Linearization.of(set, cost, point, mean.get());
      if (promise.gap() <= limit) {
        break;
      }
      Optional<double[]> side = gradientTowards(promise.fwVertex().toArray(point.length), point);
      if (side.isEmpty() || EvaluatedPoint.gap(side.get(), point, promise.fwVertex()) > limit) {
        return side;
      }
      mean = Optional.of(Vectors.between(mean.get(), side.get(), 1.0 / (round + 1)));
    }
    return Optional.empty();
  }

  private Optional<double[]> gradientTowards(double[] target, double[] point) {
    return evaluator.tightGradient(Vectors.between(point, target, hair), hair / CLEARANCE);
  }
}
