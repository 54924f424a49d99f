package dev.biwolfe.sets;

import dev.biwolfe.internal.spectrum.DenseMatrix;
import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The matrices whose singular values sum to at most a radius. An extreme point has rank one. */
record NuclearNormBall(int rows, int columns, double radius) implements NormBall {
  @Override
  public int dimension() {
    return rows * columns;
  }

  @Override
  public Vertex minimize(Cost cost) {
    DenseMatrix.SingularPair top = DenseMatrix.of(cost.toArray(), columns).topSingularPair();
    return against(top.left(), top.right());
  }

  private Vertex against(double[] left, double[] right) {
    double[] entries = new double[dimension()];
    Arrays.setAll(entries, at -> -radius * left[at / columns] * right[at % columns]);
    return Vertex.of(entries);
  }

  @Override
  public double norm(double[] point) {
    return DenseMatrix.of(point, columns).nuclearNorm();
  }

  @Override
  public String normName() {
    return "nuclear norm";
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(
        this,
        random,
        () ->
            against(
                Vectors.withNorm(Mixtures.gaussian(rows, random), 2, 1),
                Vectors.withNorm(Mixtures.gaussian(columns, random), 2, 1)));
  }

  @Override
  public String toString() {
    return "the nuclear norm ball of %s by %s matrices with radius %s"
        .formatted(rows, columns, radius);
  }
}
