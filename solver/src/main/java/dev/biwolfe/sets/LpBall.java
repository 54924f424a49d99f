package dev.biwolfe.sets;

import dev.biwolfe.internal.projection.Projector;
import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The ball of the p-norm, for a finite p above 1. */
record LpBall(int dimension, double p, double radius) implements NormBall, Projector.Source {
  /** Hölder's inequality is tight where each |x| is in proportion to |cost|^(1 / (p - 1)). */
  @Override
  public Vertex minimize(Cost cost) {
    double[] shape = Vectors.rescaled(cost.toArray());
    double largest = Vectors.largest(shape);
    if (p != 2 && largest > 0) {
      Arrays.setAll(
          shape, i -> Math.signum(shape[i]) * Math.pow(Math.abs(shape[i]) / largest, 1 / (p - 1)));
    }
    return Vertex.of(Vectors.withNorm(shape, p, -radius));
  }

  @Override
  public Optional<double[]> project(double[] point) {
    double norm = norm(point);
    double[] shape =
        norm <= radius || p == 2
            ? point.clone()
            : LpProjection.onto(Vectors.times(point, 1 / radius), p);
    return Optional.of(norm <= radius ? shape : Vectors.withNorm(shape, p, radius));
  }

  @Override
  public Optional<Projector> newProjector() {
    return p == 2 ? Optional.empty() : Optional.of(target -> project(target).orElseThrow());
  }

  @Override
  public double norm(double[] point) {
    return Vectors.norm(point, p);
  }

  @Override
  public String normName() {
    return p == 2 ? "length" : name() + " norm";
  }

  /** Draws from the uniform distribution if p is 2. */
  @Override
  public double[] sample(RandomGenerator random) {
    return Vectors.withNorm(
        Mixtures.gaussian(dimension, random),
        p,
        radius * Math.pow(random.nextDouble(), 1.0 / dimension));
  }

  /** Beyond p = 2, the longest chord is a diagonal and not an axis. */
  @Override
  public double diameter() {
    return 2 * radius * Math.pow(dimension, Math.max(0, 0.5 - 1 / p));
  }

  private String name() {
    return "L" + String.valueOf(p).replaceFirst("\\.0$", "");
  }

  @Override
  public String toString() {
    return "the " + name() + " ball of dimension " + dimension + " and radius " + radius;
  }
}
