package dev.biwolfe.sets;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** A set that is known only by a user's linear minimization oracle. */
sealed class OracleSet implements FeasibleSet {
  private final int dimension;
  private final UnaryOperator<double[]> oracle;

  OracleSet(int dimension, UnaryOperator<double[]> oracle) {
    this.dimension = dimension;
    this.oracle = oracle;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public Vertex minimize(Cost cost) {
    return cheapest(cost.toArray());
  }

  final Vertex cheapest(double[] cost) {
    double[] vertex = oracle.apply(cost.clone());
    if (vertex.length != dimension) {
      throw new IllegalArgumentException(
          "the oracle must return " + dimension + " coordinates, not " + vertex.length);
    }
    return Vertex.of(vertex);
  }

  @Override
  public double[] admit(double[] point) {
    return NearestPoint.admit(this, this::cheapest, point);
  }

  /** Returns a mixture of a few vertices, the same on every call. */
  @Override
  public double[] center() {
    return sample(new SplittableRandom(0));
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(this, random, () -> cheapest(Mixtures.gaussian(dimension, random)));
  }

  /** Returns the diagonal of the smallest box around the set. */
  @Override
  public double diameter() {
    double sum = 0;
    for (int i = 0; i < dimension; i++) {
      double[] axis = new double[dimension];
      axis[i] = 1;
      double least = cheapest(axis).dot(axis);
      axis[i] = -1;
      sum += Math.pow(least + cheapest(axis).dot(axis), 2);
    }
    return Math.sqrt(sum);
  }

  @Override
  public String toString() {
    return "the oracle's set of dimension " + dimension;
  }

  /** The same for an oracle that returns one of finitely many vertices. */
  static final class Polyhedral extends OracleSet implements Polytope {
    Polyhedral(int dimension, UnaryOperator<double[]> oracle) {
      super(dimension, oracle);
    }

    @Override
    public List<Atom> decompose(double[] point) {
      return NearestPoint.split(this, this::cheapest, point);
    }
  }
}
