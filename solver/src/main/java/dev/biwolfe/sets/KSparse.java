package dev.biwolfe.sets;

import dev.biwolfe.internal.vectors.Projections;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The convex hull of the points with k entries of ± radius. For k = 1 it is the L1 ball. */
record KSparse(int dimension, int k, double radius) implements Polytope {
  @Override
  public Vertex minimize(Cost cost) {
    return signed(cost.derive(i -> -Math.abs(cost.get(i))).smallest(k), i -> cost.get(i) < 0);
  }

  /**
   * Splits the absolute values into subsets of at most k. A smaller subset is filled up twice, with
   * opposite signs that cancel.
   */
  @Override
  public List<Atom> decompose(double[] point) {
    double[] shares = Arrays.stream(point).map(t -> Math.abs(t) / radius).toArray();
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : Subsets.of(shares, k, false)) {
      Vertex subset = atom.vertex();
      BitSet own = new BitSet();
      IntStream.range(0, subset.size()).map(subset::index).forEach(own::set);
      IntStream filling =
          IntStream.range(0, dimension).filter(i -> !own.get(i)).limit(k - subset.size());
      int[] indices = IntStream.concat(own.stream(), filling).sorted().toArray();
      Vertex up = signed(indices, i -> !own.get(i) || point[i] > 0);
      Vertex down = signed(indices, i -> own.get(i) && point[i] > 0);
      if (up.equals(down)) {
        atoms.add(new Atom(up, atom.weight()));
      } else {
        atoms.add(new Atom(up, atom.weight() / 2));
        atoms.add(new Atom(down, atom.weight() / 2));
      }
    }
    return atoms;
  }

  private Vertex signed(int[] indices, IntPredicate isPositive) {
    return new Vertex(
        indices,
        Arrays.stream(indices).mapToDouble(i -> isPositive.test(i) ? radius : -radius).toArray());
  }

  @Override
  public Optional<double[]> project(double[] point) {
    double[] shares = new double[dimension];
    Arrays.setAll(shares, i -> Math.abs(point[i]) / radius);
    double[] inCube = SumProjection.clamped(shares, 0);
    double[] nearest =
        Arrays.stream(inCube).sum() <= k
            ? inCube
            : k == 1 ? Projections.ontoSimplex(shares, 1) : SumProjection.onto(shares, k);
    Arrays.setAll(shares, i -> nearest[i] == 0 ? 0 : Math.copySign(radius * nearest[i], point[i]));
    return Optional.of(shares);
  }

  @Override
  public double[] admit(double[] point) {
    double[] admitted = Admission.withinBounds(this, point);
    double norm = Arrays.stream(admitted).map(Math::abs).sum();
    return Admission.withinNorm(this, admitted, "L1 norm", norm, k * radius);
  }

  @Override
  public double[] center() {
    return new double[dimension];
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(
        this,
        random,
        () -> signed(Subsets.random(dimension, k, random), i -> random.nextBoolean()));
  }

  @Override
  public double diameter() {
    return 2 * radius * Math.sqrt(k);
  }

  @Override
  public double lowerBound(int coordinate) {
    return -radius;
  }

  @Override
  public double upperBound(int coordinate) {
    return radius;
  }

  @Override
  public String toString() {
    return "the %s of dimension %s and radius %s"
        .formatted(k == 1 ? "L1 ball" : k + "-sparse polytope", dimension, radius);
  }
}
