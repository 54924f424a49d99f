package dev.biwolfe.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The points between a lower and an upper corner. */
final class Box implements BoxedPolytope {
  private final double[] lower;
  private final double[] upper;

  Box(double[] lower, double[] upper) {
    if (lower.length == 0 || lower.length != upper.length) {
      throw new IllegalArgumentException(
          "a box needs as many lower as upper bounds, and at least one of each");
    }
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i] && Double.isFinite(upper[i] - lower[i]))) {
        throw new IllegalArgumentException(
            "coordinate %s of a box needs finite bounds in rising order, not [%s, %s]"
                .formatted(i, lower[i], upper[i]));
      }
    }
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public int dimension() {
    return lower.length;
  }

  @Override
  public Vertex minimize(Cost cost) {
    return corner(i -> cost.get(i) < 0);
  }

  @Override
  public Vertex maximizeOnFace(Cost cost, double[] point) {
    return corner(i -> point[i] == upper[i] || (point[i] > lower[i] && cost.get(i) >= 0));
  }

  /** Cuts the point at each height that a coordinate reaches in its range: a staircase. */
  @Override
  public List<Atom> decompose(double[] point) {
    double[] heights = new double[point.length];
    Arrays.setAll(
        heights, i -> point[i] > lower[i] ? (point[i] - lower[i]) / (upper[i] - lower[i]) : 0);
    List<Atom> atoms = new ArrayList<>();
    double below = 0;
    for (double cut :
        DoubleStream.concat(Arrays.stream(heights), DoubleStream.of(1)).sorted().toArray()) {
      if (cut - below > Mixtures.NEGLIGIBLE) {
        atoms.add(new Atom(corner(i -> heights[i] >= cut), cut - below));
        below = cut;
      }
    }
    return Mixtures.normalized(atoms);
  }

  private Vertex corner(IntPredicate isUpper) {
    double[] corner = new double[lower.length];
    Arrays.setAll(corner, i -> isUpper.test(i) ? upper[i] : lower[i]);
    return Vertex.of(corner);
  }

  @Override
  public Optional<double[]> project(double[] point) {
    return Optional.of(
        IntStream.range(0, dimension())
            .mapToDouble(i -> Math.max(lower[i], Math.min(upper[i], point[i])))
            .toArray());
  }

  @Override
  public double[] admit(double[] point) {
    return Admission.withinBounds(this, point);
  }

  @Override
  public double[] center() {
    return IntStream.range(0, dimension()).mapToDouble(i -> at(i, 0.5)).toArray();
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return IntStream.range(0, dimension()).mapToDouble(i -> at(i, random.nextDouble())).toArray();
  }

  private double at(int i, double height) {
    return Math.min(upper[i], lower[i] + height * (upper[i] - lower[i]));
  }

  @Override
  public double diameter() {
    return Math.sqrt(
        IntStream.range(0, dimension()).mapToDouble(i -> Math.pow(upper[i] - lower[i], 2)).sum());
  }

  @Override
  public double lowerBound(int coordinate) {
    return lower[coordinate];
  }

  @Override
  public double upperBound(int coordinate) {
    return upper[coordinate];
  }

  @Override
  public String toString() {
    return "the box of dimension " + dimension();
  }
}
