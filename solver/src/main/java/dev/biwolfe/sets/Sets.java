package dev.biwolfe.sets;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes feasible sets. */
public final class Sets {
  private Sets() {}

  /** Returns the box with these finite bounds on each coordinate. */
  public static BoxedPolytope box(double[] lower, double[] upper) {
    return new Box(lower.clone(), upper.clone());
  }

  /** Returns the box with the same bounds on all coordinates. */
  public static BoxedPolytope box(int dimension, double lower, double upper) {
    double[] lowers = new double[requireDimension(dimension)];
    double[] uppers = new double[dimension];
    Arrays.fill(lowers, lower);
    Arrays.fill(uppers, upper);
    return new Box(lowers, uppers);
  }

  /** Returns the probability simplex: x ≥ 0 with sum 1. */
  public static BoxedPolytope simplex(int dimension) {
    return new Simplex(requireDimension(dimension));
  }

  /** Returns the capped simplex: 0 ≤ x ≤ 1 with a sum equal to the budget. */
  public static BoxedPolytope cappedSimplex(int dimension, int budget) {
    return new CappedSimplex(dimension, requireCount("the budget", budget, dimension), true);
  }

  /** Returns the points 0 ≤ x ≤ 1 with a sum of at most the budget. */
  public static BoxedPolytope cappedSimplexAtMost(int dimension, int budget) {
    return new CappedSimplex(dimension, requireCount("the budget", budget, dimension), false);
  }

  /** Returns the points whose absolute values sum to at most the radius. */
  public static Polytope l1Ball(int dimension, double radius) {
    return kSparse(dimension, 1, radius);
  }

  /** Returns the convex hull of the points with k entries of ± radius, and zeros elsewhere. */
  public static Polytope kSparse(int dimension, int k, double radius) {
    return new KSparse(dimension, requireCount("k", k, dimension), requireRadius(radius));
  }

  /** Returns the Euclidean ball around the origin. */
  public static FeasibleSet l2Ball(int dimension, double radius) {
    return lpBall(dimension, 2, radius);
  }

  /**
   * Returns the ball of the p-norm around the origin. For p = 1 it is {@link #l1Ball}, and for an
   * infinite p a {@link #box(int, double, double) box}.
   */
  public static FeasibleSet lpBall(int dimension, double p, double radius) {
    if (!(p >= 1)) {
      throw new IllegalArgumentException("p must be from 1 to infinity, not " + p);
    }
    if (p == Double.POSITIVE_INFINITY) {
      return box(dimension, -requireRadius(radius), radius);
    }
    return p == 1
        ? l1Ball(dimension, radius)
        : new LpBall(requireDimension(dimension), p, requireRadius(radius));
  }

  /**
   * Returns the points whose groups of coordinates have Euclidean norms that sum to at most the
   * radius.
   *
   * @param groupOfEachCoordinate numbers of 0 or more, in any order; equal ones form a group
   */
  public static FeasibleSet groupNormBall(int[] groupOfEachCoordinate, double radius) {
    requireDimension(groupOfEachCoordinate.length);
    return new GroupNormBall(groupOfEachCoordinate, requireRadius(radius));
  }

  /**
   * Returns the Birkhoff polytope: the n by n matrices without a negative entry whose rows and
   * columns each sum to 1. A point is a matrix row by row, and a vertex is a permutation.
   */
  public static BoxedPolytope birkhoff(int n) {
    requireShape(n, n);
    return new Birkhoff(n);
  }

  /**
   * Returns the matrices whose singular values sum to at most the radius. A point is a matrix row
   * by row.
   */
  public static FeasibleSet nuclearNormBall(int rows, int columns, double radius) {
    requireShape(rows, columns);
    return new NuclearNormBall(rows, columns, requireRadius(radius));
  }

  /**
   * Returns the symmetric, positive semidefinite n by n matrices with this trace. A point is a
   * whole matrix row by row, and a gradient need not be symmetric.
   */
  public static FeasibleSet spectrahedron(int n, double trace) {
    requireShape(n, n);
    return new Spectrahedron(n, requirePositive("the trace", trace));
  }

  /** Returns the convex hull of these points. */
  public static Polytope convexHull(double[]... vertices) {
    return new ConvexHull(vertices);
  }

  /**
   * Returns the polytope of a linear minimization oracle, for the vanilla method and those with an
   * active set.
   *
   * @param oracle maps a cost to a vertex that minimizes it
   */
  public static Polytope polytope(int dimension, UnaryOperator<double[]> oracle) {
    return new OracleSet.Polyhedral(requireDimension(dimension), oracle);
  }

  /**
   * Returns the convex, compact set of a linear minimization oracle, for the default and the
   * vanilla method.
   *
   * @param oracle maps a cost, which may be zero, to a point of the set that minimizes it
   */
  public static FeasibleSet convexSet(int dimension, UnaryOperator<double[]> oracle) {
    return new OracleSet(requireDimension(dimension), oracle);
  }

  /**
   * Returns the Cartesian product, whose points are the factors' points end to end. It is a {@link
   * Polytope} or a {@link BoxedPolytope} if all its factors are.
   */
  public static FeasibleSet product(FeasibleSet... factors) {
    return Product.of(List.of(factors));
  }

  /** Returns the Cartesian product of polytopes. */
  public static Polytope product(Polytope... factors) {
    return (Polytope) Product.of(List.of(factors));
  }

  private static int requireDimension(int dimension) {
    if (dimension < 1) {
      throw new IllegalArgumentException("the dimension must be 1 or more, not " + dimension);
    }
    return dimension;
  }

  private static void requireShape(int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException(
          "a matrix needs 1 or more rows and columns, not " + rows + " by " + columns);
    }
    if ((long) rows * columns > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a " + rows + " by " + columns + " matrix has more entries than an array holds");
    }
  }

  private static int requireCount(String name, int count, int dimension) {
    if (count > requireDimension(dimension) || count < 1) {
      throw new IllegalArgumentException(
          name + " must be from 1 to the dimension " + dimension + ", not " + count);
    }
    return count;
  }

  private static double requireRadius(double radius) {
    return requirePositive("the radius", radius);
  }

  private static double requirePositive(String name, double size) {
    if (!(size > 0 && Double.isFinite(size))) {
      throw new IllegalArgumentException(name + " must be positive and finite, not " + size);
    }
    return size;
  }
}
