package dev.biwolfe.sets;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The doubly stochastic matrices. A vertex is a permutation matrix. */
record Birkhoff(int n) implements BoxedPolytope {
  /** A row or column whose sum is this close to 1 is left as it is. */
  private static final double ROUNDING = 1e-14;

  @Override
  public int dimension() {
    return n * n;
  }

  @Override
  public Vertex minimize(Cost cost) {
    return cheapest(Vectors.rescaled(cost.toArray()));
  }

  @Override
  public Vertex maximizeOnFace(Cost cost, double[] point) {
    double[] rank = Vectors.rescaled(cost.toArray());
    Arrays.setAll(rank, at -> point[at] > 0 ? -rank[at] : Double.POSITIVE_INFINITY);
    // Beside a 1 the others are rounding, and a step that drains them into it would have no room.
    for (int at = 0; at < rank.length; at++) {
      if (point[at] == 1) {
        Arrays.fill(rank, at - at % n, at - at % n + n, Double.POSITIVE_INFINITY);
        rank[at] = 0;
      }
    }
    return cheapest(rank);
  }

  private Vertex cheapest(double[] cost) {
    Assignment assignment = new Assignment(n, cost);
    if (!assignment.complete()) {
      throw noPermutation();
    }
    return Vertex.ones(assignment.entries());
  }

  /**
   * The split of Birkhoff and von Neumann: takes off as much of a permutation as fits, which
   * empties an entry, and repairs the permutation there. It ends within (n - 1)² + 1 of them.
   */
  @Override
  public List<Atom> decompose(double[] point) {
    double[] rest = point.clone();
    Assignment heaviest =
        new Assignment(
            n, Arrays.stream(point).map(t -> t > 0 ? -t : Double.POSITIVE_INFINITY).toArray());
    List<Atom> atoms = new ArrayList<>();
    while (heaviest.complete()) {
      int[] entries = heaviest.entries();
      double weight = Arrays.stream(entries).mapToDouble(at -> rest[at]).min().orElseThrow();
      for (int at : entries) {
        rest[at] -= weight;
        if (rest[at] == 0) {
          heaviest.forbid(at);
        }
      }
      atoms.add(new Atom(Vertex.ones(entries), weight));
    }
    if (atoms.isEmpty()) {
      throw noPermutation();
    }
    return Mixtures.normalized(atoms);
  }

  private InfeasiblePointException noPermutation() {
    return Admission.outside(this, "its positive entries hold no permutation");
  }

  @Override
  public Optional<double[]> project(double[] point) {
    return BirkhoffProjection.of(n, point);
  }

  /** Removes a small miss by summing the point's split, which keeps its zeros. */
  @Override
  public double[] admit(double[] point) {
    double[] admitted = Admission.withinBounds(this, point);
    double[] sums = new double[2 * n];
    for (int at = 0; at < admitted.length; at++) {
      sums[at / n] += admitted[at];
      sums[n + at % n] += admitted[at];
    }
    for (int line = 0; line < sums.length; line++) {
      if (Math.abs(sums[line] - 1) > Admission.TOLERANCE) {
        throw Admission.outside(
            this,
            "%s %s sums to %s, not 1".formatted(line < n ? "row" : "column", line % n, sums[line]));
      }
    }
    return Arrays.stream(sums).allMatch(sum -> Math.abs(sum - 1) <= ROUNDING)
        ? admitted
        : Mixtures.point(this, decompose(admitted));
  }

  @Override
  public double[] center() {
    double[] center = new double[dimension()];
    Arrays.fill(center, 1.0 / n);
    return center;
  }

  /** The cheapest permutation of a random cost is drawn uniformly. */
  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(this, random, () -> cheapest(Mixtures.gaussian(dimension(), random)));
  }

  @Override
  public double diameter() {
    return n == 1 ? 0 : Math.sqrt(2.0 * n);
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
    return "the Birkhoff polytope of " + n + " by " + n + " matrices";
  }
}
