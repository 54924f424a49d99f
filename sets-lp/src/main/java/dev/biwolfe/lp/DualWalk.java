package dev.biwolfe.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The dual simplex method: exchanges the constraints of a basis from which no edge lowers the cost,
 * until its point breaks none.
 */
final class DualWalk {
  /** An excess below this share of a constraint's terms is rounding. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** The error of a refined point, relative to its largest coordinate. */
  private static final double NOISE = 1e-28;

  /** Constraints that contradict each other by less than this share of their terms agree. */
  private static final double AGREEMENT = 1e-13;

  /** Added at random to the prices, so that ties among them cause no cycle. */
  private static final double PERTURBATION = 1e-20;

  private static final int MOST_NAMED = 5;
  private static final int NONE = -1;

  private final List<Constraint> constraints;
  private final Basis basis;

  /** What it costs to release each slot. */
  private final double[] prices;

  /** The constraints that this basis breaks only by the rounding of the given numbers. */
  private final BitSet excused = new BitSet();

  private DualWalk(List<Constraint> constraints, Basis basis, double[] cost) {
    this.constraints = constraints;
    this.basis = basis;
    prices = basis.slopes(cost);
    SplittableRandom random = new SplittableRandom(0);
    Arrays.setAll(prices, k -> Math.max(0, -prices[k]) + PERTURBATION * random.nextDouble(1, 2));
  }

  /**
   * Changes the basis, and returns its feasible point.
   *
   * @throws IllegalArgumentException if the constraints contradict each other
   */
  static double[] from(Basis basis, List<Constraint> constraints, double[] cost) {
    DualWalk walk = new DualWalk(constraints, basis, cost);
    PivotBudget budget = new PivotBudget(constraints.size());
    double[] point = basis.point();
    for (int row = walk.mostBroken(point); row != NONE; row = walk.mostBroken(point)) {
      if (walk.enforce(row, point)) {
        budget.spend();
        point = basis.point();
      }
    }
    return point;
  }

  private int mostBroken(double[] point) {
    int worst = NONE;
    double most = NOISE * Sums.largest(point);
    for (int i = 0; i < constraints.size(); i++) {
      double excess = basis.holds(i) || excused.get(i) ? 0 : constraints.get(i).excess(point);
      if (excess > most && excess > ROUNDING * constraints.get(i).size(point)) {
        most = excess;
        worst = i;
      }
    }
    return worst;
  }

  /** Brings a broken constraint into the basis, or excuses it and returns false. */
  private boolean enforce(int row, double[] point) {
    Constraint broken = constraints.get(row);
    double[] rises = basis.slopes(broken.normal());
    int[] involved =
        IntStream.range(0, rises.length)
            .filter(k -> Math.abs(rises[k]) > Basis.PARALLEL * Sums.largest(basis.roughEdge(k)))
            .toArray();
    int slot = broken.isEquality() ? NONE : cheapestRelief(involved, rises);
    double size = broken.size(point);
    for (int k = 0; k < rises.length; k++) {
      size += basis.isFree(k) ? 0 : Math.abs(rises[k]) * basis.constraint(k).size(point);
    }
    if (slot == NONE) {
      if (broken.excess(point) > AGREEMENT * size) {
        throw empty(broken, involved);
      }
      excused.set(row);
      return false;
    }
    double step = prices[slot] / rises[slot];
    for (int k : involved) {
      prices[k] = Math.max(0, prices[k] - step * rises[k]);
    }
    prices[slot] = step;
    basis.hold(slot, row);
    excused.clear();
    return true;
  }

  private int cheapestRelief(int[] involved, double[] rises) {
    int best = NONE;
    for (int k : involved) {
      if (basis.canRelease(k)
          && rises[k] > 0
          && (best == NONE || prices[k] / rises[k] < prices[best] / rises[best])) {
        best = k;
      }
    }
    return best;
  }

  private IllegalArgumentException empty(Constraint broken, int[] involved) {
    String others =
        Arrays.stream(involved)
            .limit(MOST_NAMED)
            .mapToObj(k -> basis.constraint(k).toString())
            .collect(Collectors.joining(", ", " together with ", ""));
    return new IllegalArgumentException(
        "the set is empty: no point meets "
            + broken
            + (involved.length == 0 ? "" : others)
            + (involved.length > MOST_NAMED
                ? " and " + (involved.length - MOST_NAMED) + " more"
                : ""));
  }
}
