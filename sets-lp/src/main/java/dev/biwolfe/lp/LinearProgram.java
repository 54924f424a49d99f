package dev.biwolfe.lp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimizes costs under fixed constraints, to rounding. Near a Frank-Wolfe solution the vertices of
 * a face differ in cost by less than a library's tolerances, so simplex steps with refined solves
 * finish what ojAlgo returns. It takes and returns the user's units, and keeps no state.
 */
final class LinearProgram {
  /** A constraint with less room, relative to its terms over the whole set, is tight. */
  private static final double TIGHT = 1e-13;

  /** A coordinate below this share of its extent is what refinement leaves of a zero. */
  private static final double VANISHED = 1e-24;

  /** A limit beyond this, in balanced units, counts as infinite. */
  private static final double FAR = 1e150;

  private final int dimension;
  private final Units units;
  private final List<Constraint> constraints = new ArrayList<>();

  LinearProgram(int dimension, List<Constraint> given) {
    this.dimension = dimension;
    units = Units.balancing(dimension, given);
    for (Constraint row : given) {
      Constraint scaled = units.constraint(row);
      if (Math.abs(scaled.limit()) <= FAR) {
        constraints.add(scaled);
      } else if (row.isEquality() || row.limit() < 0) {
        throw new IllegalArgumentException(
            "the right side of " + row + " is too large beside the other numbers");
      }
    }
    constraints.sort(Comparator.comparing(Constraint::kind));
  }

  /**
   * Returns a cheapest vertex, whose last digits depend on the way to it.
   *
   * @throws IllegalArgumentException if the set is empty, holds a line, or the cost has no minimum
   */
  double[] minimize(double[] cost) {
    double[] scaled = units.cost(cost);
    Basis basis = PrimalWalk.from(RoughSolution.of(constraints, scaled), constraints, scaled);
    double[] vertex = DualWalk.from(basis, constraints, scaled);
    for (int slot = 0; slot < dimension; slot++) {
      if (basis.isFree(slot)) {
        throw PrimalWalk.unbounded(basis.edge(slot));
      }
    }
    return units.originalPoint(vertex);
  }

  /**
   * Computes a vertex again from nothing but the list of its tight constraints, so that it has the
   * same digits whichever basis found it.
   *
   * @param extents the largest absolute value of each coordinate over the set
   */
  double[] canonical(double[] vertex, double[] extents) {
    double[] sizes = units.point(extents);
    double[] point = units.point(vertex);
    BitSet tight = new BitSet();
    // The new point may be tight on more constraints, if the first came from a poor basis.
    while (addTight(tight, point, sizes)) {
      Basis basis = new Basis(dimension, constraints, tight::get);
      if (basis.isComplete()) {
        point = basis.point();
      }
    }
    for (int j = 0; j < dimension; j++) {
      point[j] = Math.abs(point[j]) <= VANISHED * sizes[j] ? 0 : point[j];
    }
    for (Constraint row : tight.stream().mapToObj(constraints::get).toList()) {
      if (row.isBound()) {
        point[row.number()] = row.limit() / row.normal()[row.number()];
      }
    }
    return units.originalPoint(point);
  }

  private boolean addTight(BitSet tight, double[] point, double[] sizes) {
    int before = tight.cardinality();
    IntStream.range(0, constraints.size())
        .filter(i -> constraints.get(i).excess(point) >= -TIGHT * constraints.get(i).size(sizes))
        .forEach(tight::set);
    return tight.cardinality() > before;
  }
}
