package dev.biwolfe.sets;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A convex, compact set. {@link Sets} has the common ones, and makes one of any oracle. */
public interface FeasibleSet {
  /** Returns the number of coordinates. */
  int dimension();

  /** Returns an extreme point of the least cost: the linear minimization oracle. */
  Vertex minimize(Cost cost);

  /**
   * Returns a copy of a feasible point. One that misses the set by about 1e-8 of its size or less,
   * as a point read from text may, is moved onto it.
   *
   * @throws InfeasiblePointException if the point lies further out
   */
  double[] admit(double[] point);

  /** Returns a point well inside the set, which is the solver's default start. */
  double[] center();

  /** Returns a random point of the set. */
  double[] sample(RandomGenerator random);

  /** Returns the largest Euclidean distance between two points of the set, or a bound on it. */
  double diameter();

  /**
   * Returns the point of the set that is nearest to any finite one, if the set can tell. The
   * default method uses that to reach a small face in one step.
   */
  default Optional<double[]> project(double[] point) {
    return Optional.empty();
  }

  /** Splits a point of the set into few extreme points, or returns none if the set cannot. */
  default List<Atom> decompose(double[] point) {
    return List.of();
  }

  /** Returns a bound that this coordinate is never below. Iterates keep it exactly. */
  default double lowerBound(int coordinate) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns a bound that this coordinate is never above. Iterates keep it exactly. */
  default double upperBound(int coordinate) {
    return Double.POSITIVE_INFINITY;
  }
}
