package dev.biwolfe.internal.projection;

import java.util.Optional;

/** One run's projections on a set, each of which may start from what the last one found. */
@FunctionalInterface
public interface Projector {
  /** A set whose projection costs too much to be repeated on a model. */
  interface Source {
    /** Returns a new projector, or none where the plain projection is cheap after all. */
    Optional<Projector> newProjector();
  }

  /** Returns a new projector for a set, if that is one of those. */
  static Optional<Projector> ofCostly(Object set) {
    return set instanceof Source source ? source.newProjector() : Optional.empty();
  }

  /** Returns a point of the set that is nearest to a target, or nearly so. */
  double[] project(double[] target);

  /** Returns an extreme point of low cost, if one can be had far more cheaply than the best. */
  default Optional<double[]> cheapVertex(double[] cost) {
    return Optional.empty();
  }
}
