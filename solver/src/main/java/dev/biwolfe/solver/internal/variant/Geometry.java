package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.internal.projection.Projector;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.sets.BoxedPolytope;
import dev.biwolfe.sets.FeasibleSet;
import java.util.Optional;

/**
 * What the model steps need of a set: its projection, and a unit for each coordinate.
 *
 * @param squaredUnits the squares of the coordinates' ranges. Those are equal within each factor of
 *     a product that is no box, so the projection is also the nearest point in these units.
 * @param isCostly whether a projection costs too much to be repeated on a model
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Geometry(FeasibleSet set, Projector projector, double[] squaredUnits, boolean isCostly) {
  /** A range of over this many times a coordinate's size, or 1, stands for no bound. */
  static final double UNBOUNDED = 1e9;

  /** Returns the geometry around a start, if the set can project. */
  static Optional<Geometry> of(FeasibleSet set, double[] start) {
    Optional<Projector> costly = Projector.ofCostly(set);
    if (costly.isEmpty() && set.project(start).isEmpty()) {
      return Optional.empty();
    }
    double size = Math.max(1, Vectors.largest(start));
    boolean ranged = set instanceof BoxedPolytope || set instanceof Projector.Source;
    double[] squaredUnits = new double[start.length];
    for (int i = 0; i < start.length; i++) {
      double range = ranged ? set.upperBound(i) - set.lowerBound(i) : 1;
      squaredUnits[i] = Math.pow(range > UNBOUNDED * size || range == 0 ? size : range, 2);
    }
    return Optional.of(
        new Geometry(
            set,
            costly.orElse(target -> set.project(target).orElseThrow()),
            squaredUnits,
            costly.isPresent()));
  }

  /**
   * Returns the projected gradient step of a length, unless that overflows. It overwrites the last
   * array.
   */
  Optional<double[]> descend(double[] point, double[] gradient, double length, double[] free) {
    for (int i = 0; i < free.length; i++) {
      free[i] = point[i] - length * squaredUnits[i] * gradient[i];
    }
    return Optional.of(free)
        .filter(finite -> Double.isFinite(Vectors.largest(finite)))
        .map(projector::project)
        .map(nearest -> nearest == free ? free.clone() : nearest);
  }
}
