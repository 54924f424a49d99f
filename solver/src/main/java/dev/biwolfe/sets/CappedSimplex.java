package dev.biwolfe.sets;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * The points of the unit cube whose sum is a budget, or at most that. A vertex is a subset of the
 * coordinates.
 */
record CappedSimplex(int dimension, int budget, boolean spendsAll) implements BoxedPolytope {
  /** A sum within this share of the budget has reached it. */
  private static final double SPENT = 1e-14;

  @Override
  public Vertex minimize(Cost cost) {
    int[] cheapest = cost.smallest(budget);
    return Vertex.ones(
        spendsAll ? cheapest : Arrays.stream(cheapest).filter(i -> cost.get(i) < 0).toArray());
  }

  @Override
  public Vertex maximizeOnFace(Cost cost, double[] point) {
    // The face keeps the coordinates that are 1 and those that are 0; the rest compete.
    Cost rank =
        cost.derive(
            i ->
                point[i] == 1
                    ? -Double.MAX_VALUE
                    : point[i] == 0 ? Double.MAX_VALUE : -cost.get(i));
    int[] dearest = rank.smallest(budget);
    return Vertex.ones(
        isSpent(point) ? dearest : Arrays.stream(dearest).filter(i -> rank.get(i) < 0).toArray());
  }

  @Override
  public double maxStep(double[] point, double[] direction) {
    double step = BoxedPolytope.super.maxStep(point, direction);
    double spending = spendsAll ? 0 : Arrays.stream(direction).sum();
    return spending > 0 ? Math.min(step, (budget - Arrays.stream(point).sum()) / spending) : step;
  }

  private boolean isSpent(double[] point) {
    return spendsAll || Arrays.stream(point).sum() >= budget * (1 - SPENT);
  }

  @Override
  public List<Atom> decompose(double[] point) {
    boolean spent = isSpent(point);
    return spent && Arrays.stream(point).allMatch(share -> share == point[0])
        ? Subsets.ofUniform(dimension, budget)
        : Subsets.of(point, budget, spent);
  }

  @Override
  public Optional<double[]> project(double[] point) {
    double[] inCube = SumProjection.clamped(point, 0);
    return Optional.of(admit(isSpent(inCube) ? SumProjection.onto(point, budget) : inCube));
  }

  @Override
  public double[] admit(double[] point) {
    double[] admitted = Admission.withinBounds(this, point);
    return isSpent(admitted) ? Admission.withSum(this, admitted, budget) : admitted;
  }

  @Override
  public double[] center() {
    double[] center = new double[dimension];
    Arrays.fill(center, (spendsAll ? 1 : 0.5) * budget / dimension);
    return center;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(
        this,
        random,
        () ->
            Vertex.ones(
                Subsets.random(
                    dimension, spendsAll ? budget : random.nextInt(budget + 1), random)));
  }

  @Override
  public double diameter() {
    long differing =
        spendsAll ? 2L * Math.min(budget, dimension - budget) : Math.min(2L * budget, dimension);
    return Math.sqrt((double) differing);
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
    return "the capped simplex of dimension %s with sum %s%s"
        .formatted(dimension, spendsAll ? "" : "at most ", budget);
  }
}
