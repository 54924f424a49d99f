package dev.biwolfe.sets;

import dev.biwolfe.internal.vectors.Projections;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The probability simplex. */
record Simplex(int dimension) implements BoxedPolytope {
  @Override
  public Vertex minimize(Cost cost) {
    return Vertex.ones(cost.argmin());
  }

  @Override
  public Vertex maximizeOnFace(Cost cost, double[] point) {
    // Beside a 1 the others are rounding, and a step that drains them into it would have no room.
    for (int i = 0; i < dimension; i++) {
      if (point[i] == 1) {
        return Vertex.ones(i);
      }
    }
    return Vertex.ones(cost.argmax(point));
  }

  @Override
  public List<Atom> decompose(double[] point) {
    return Mixtures.normalized(
        IntStream.range(0, dimension)
            .filter(i -> point[i] > 0)
            .mapToObj(i -> new Atom(Vertex.ones(i), point[i]))
            .toList());
  }

  @Override
  public Optional<double[]> project(double[] point) {
    return Optional.of(admit(Projections.ontoSimplex(point, 1)));
  }

  @Override
  public double[] admit(double[] point) {
    return Admission.withSum(this, Admission.withinBounds(this, point), 1);
  }

  @Override
  public double[] center() {
    double[] center = new double[dimension];
    Arrays.fill(center, 1.0 / dimension);
    return center;
  }

  /** Draws from the uniform distribution. */
  @Override
  public double[] sample(RandomGenerator random) {
    double[] draws = DoubleStream.generate(random::nextExponential).limit(dimension).toArray();
    double total = Arrays.stream(draws).sum();
    return Arrays.stream(draws).map(draw -> draw / total).toArray();
  }

  @Override
  public double diameter() {
    return dimension == 1 ? 0 : Math.sqrt(2);
  }

  @Override
  public double lowerBound(int coordinate) {
    return 0;
  }

  @Override
  public double upperBound(int coordinate) {
    return 1;
  }

  @Override
  public String toString() {
    return "the simplex of dimension " + dimension;
  }
}
