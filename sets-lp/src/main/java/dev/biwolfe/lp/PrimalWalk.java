package dev.biwolfe.lp;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The primal simplex method, from any point to a basis from which no edge lowers the cost. It moves
 * the limits so that its start is feasible, and a little at random so that it cannot cycle at a
 * degenerate vertex. {@link DualWalk} undoes that.
 */
final class PrimalWalk {
  /** A constraint with less relative room at the start is taken to be tight. */
  private static final double NEAR = 1e-9;

  private static final double PERTURBATION = 1e-12;

  /** A slope below this share of its own terms is less than the cost's rounding. */
  private static final double FLAT = Math.ulp(1.0) / 8;

  /** The error of a refined slope, relative to the edge's length. */
  private static final double NOISE = 1e-26;

  private static final int NONE = -1;

  private final List<Constraint> constraints;
  private final double[] cost;
  private final double[] slack;
  private final Basis basis;

  private PrimalWalk(List<Constraint> constraints, double[] cost, double[] start) {
    this.constraints = constraints;
    this.cost = cost;
    slack = constraints.stream().mapToDouble(row -> Math.max(0, -row.excess(start))).toArray();
    double size = Math.max(1, Sums.largest(start));
    basis = new Basis(cost.length, constraints, i -> slack[i] <= NEAR * size);
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(
        slack, i -> basis.holds(i) ? 0 : slack[i] + PERTURBATION * size * random.nextDouble(1, 2));
  }

  /**
   * Returns the final basis. A slot stays free if the constraints allow a whole line.
   *
   * @throws IllegalArgumentException if the cost falls without end
   */
  static Basis from(double[] start, List<Constraint> constraints, double[] cost) {
    PrimalWalk walk = new PrimalWalk(constraints, cost, start);
    walk.fillFreeSlots();
    walk.descend();
    return walk.basis;
  }

  /** Returns the error for a set that holds a ray. */
  static IllegalArgumentException unbounded(double[] ray) {
    int j = 0;
    while (Math.abs(ray[j]) < Sums.largest(ray)) {
      j++;
    }
    return new IllegalArgumentException(
        "the set is unbounded: coordinate %s has no %s limit"
            .formatted(j, ray[j] > 0 ? "upper" : "lower"));
  }

  private void fillFreeSlots() {
    for (int slot = 0; slot < cost.length; slot++) {
      if (basis.isFree(slot)) {
        double[] edge = basis.edge(slot);
        double[] downhill = Sums.dot(cost, edge) > 0 ? opposite(edge) : edge;
        if (!advance(slot, downhill)) {
          advance(slot, opposite(downhill));
        }
      }
    }
  }

  private void descend() {
    PivotBudget budget = new PivotBudget(constraints.size());
    for (int slot = steepest(); slot != NONE; slot = steepest()) {
      budget.spend();
      double[] inwards = opposite(basis.edge(slot));
      if (!advance(slot, inwards)) {
        throw unbounded(inwards);
      }
    }
  }

  /** Returns the slot whose release lowers the cost fastest, if any does. */
  private int steepest() {
    double[] slopes = basis.slopes(cost);
    int best = NONE;
    double steepest = NOISE;
    for (int slot = 0; slot < slopes.length; slot++) {
      double[] edge = basis.roughEdge(slot);
      if (slopes[slot] > 0
          && basis.canRelease(slot)
          && slopes[slot] > FLAT * Sums.absoluteDot(cost, edge)) {
        double slope = slopes[slot] / Math.sqrt(Sums.dot(edge, edge));
        if (slope > steepest) {
          steepest = slope;
          best = slot;
        }
      }
    }
    return best;
  }

  /** Moves to the first constraint in the way and holds it, or returns false if there is none. */
  private boolean advance(int slot, double[] direction) {
    double parallel = Basis.PARALLEL * Sums.largest(direction);
    double[] rises = new double[slack.length];
    int blocking = NONE;
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < slack.length; i++) {
      Constraint row = constraints.get(i);
      rises[i] = Sums.dot(row.normal(), direction);
      if (rises[i] > parallel && !row.isEquality() && !basis.holds(i)) {
        if (slack[i] / rises[i] < step) {
          step = slack[i] / rises[i];
          blocking = i;
        }
      }
    }
    if (blocking == NONE) {
      return false;
    }
    basis.hold(slot, blocking);
    for (int i = 0; i < slack.length; i++) {
      slack[i] = basis.holds(i) ? 0 : Math.max(0, slack[i] - step * rises[i]);
    }
    return true;
  }

  private static double[] opposite(double[] vector) {
    return Arrays.stream(vector).map(t -> -t).toArray();
  }
}
