package dev.biwolfe.lp;

import dev.biwolfe.sets.Atom;
import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.InfeasiblePointException;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.sets.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The points that meet linear constraints. It is immutable. */
final class LinearPolytope implements Polytope {
  /** How far a point may break a constraint, relative to its terms over the whole set. */
  private static final double TOLERANCE = 1e-8;

  /** A relative excess below this is left as it is. */
  private static final double ROUNDING = 1e-14;

  private final List<Constraint> constraints;
  private final LinearProgram program;

  /** The smallest box around the set, and each coordinate's largest absolute value in it. */
  private final double[] lower;

  private final double[] upper;
  private final double[] extents;
  private final double[] center;

  /** The units of the extents, in which no coordinate drowns in another's rounding. */
  private final Units units;

  LinearPolytope(int dimension, List<Constraint> constraints) {
    this.constraints = constraints;
    program = new LinearProgram(dimension, constraints);
    // No cost of zeros falls without end, so an empty set is never taken for an unbounded one.
    program.minimize(new double[dimension]);
    lower = new double[dimension];
    upper = new double[dimension];
    extents = new double[dimension];
    List<double[]> extremes = new ArrayList<>();
    for (int j = 0; j < dimension; j++) {
      double[] lowest = extreme(j, 1);
      double[] highest = extreme(j, -1);
      lower[j] = Math.min(lowest[j], highest[j]);
      upper[j] = Math.max(lowest[j], highest[j]);
      extents[j] = Math.max(-lower[j], upper[j]);
      extremes.addAll(List.of(lowest, highest));
    }
    units = Units.of(extents);
    center = interior(extremes);
  }

  private double[] extreme(int coordinate, double sign) {
    double[] cost = new double[dimension()];
    cost[coordinate] = sign;
    return program.minimize(cost);
  }

  /** Returns the mean of vertices, and of more until it has room in each constraint that can. */
  private double[] interior(List<double[]> vertices) {
    for (Constraint row : constraints) {
      double tight = -TOLERANCE * row.size(extents);
      if (!row.isEquality() && vertices.stream().allMatch(vertex -> row.excess(vertex) >= tight)) {
        vertices.add(program.minimize(row.normal()));
      }
    }
    double[] mean = new double[dimension()];
    Arrays.setAll(mean, j -> vertices.stream().mapToDouble(v -> v[j]).average().orElseThrow());
    return clamped(mean);
  }

  @Override
  public int dimension() {
    return lower.length;
  }

  @Override
  public Vertex minimize(Cost cost) {
    return Vertex.of(cheapest(cost.toArray()));
  }

  private double[] cheapest(double[] cost) {
    double[] vertex = clamped(program.canonical(program.minimize(cost), extents));
    for (Constraint row : constraints) {
      if (relativeExcess(row, vertex) > TOLERANCE) {
        throw new ArithmeticException(
            "rounding has broken "
                + row
                + ": give the coordinates units in which they are of a similar size");
      }
    }
    return vertex;
  }

  private double[] clamped(double[] point) {
    double[] clamped = new double[point.length];
    Arrays.setAll(clamped, j -> Math.max(lower[j], Math.min(upper[j], point[j])));
    return clamped;
  }

  /** Returns this set in {@link #units}, with what the solver derives from an oracle alone. */
  private Polytope measured() {
    return Sets.polytope(dimension(), cost -> units.point(cheapest(units.originalCost(cost))));
  }

  @Override
  public List<Atom> decompose(double[] point) {
    return measured().decompose(units.point(point)).stream().map(this::original).toList();
  }

  private Atom original(Atom measured) {
    double[] vertex = units.originalPoint(measured.vertex().toArray(dimension()));
    return new Atom(Vertex.of(vertex), measured.weight());
  }

  @Override
  public double[] admit(double[] point) {
    if (point.length != dimension()) {
      throw outside("it has " + point.length + " coordinates, not " + dimension());
    }
    for (int j = 0; j < point.length; j++) {
      if (!Double.isFinite(point[j])) {
        throw outside("coordinate " + j + " is " + point[j]);
      }
    }
    Constraint worst = constraints.get(0);
    for (Constraint row : constraints) {
      worst = relativeExcess(row, point) > relativeExcess(worst, point) ? row : worst;
    }
    if (relativeExcess(worst, point) > TOLERANCE) {
      throw breaks(worst, point);
    }
    double[] clamped = clamped(point);
    if (constraints.stream().allMatch(row -> relativeExcess(row, clamped) <= ROUNDING)) {
      return clamped;
    }
    try {
      return clamped(units.originalPoint(measured().admit(units.point(clamped))));
    } catch (InfeasiblePointException beyondASharpCorner) {
      throw breaks(worst, point);
    }
  }

  private double relativeExcess(Constraint row, double[] point) {
    double excess = row.excess(point);
    if (Double.isNaN(excess)) {
      return Double.POSITIVE_INFINITY; // The terms overflow.
    }
    return excess <= 0 ? 0 : excess / row.size(extents);
  }

  private InfeasiblePointException breaks(Constraint row, double[] point) {
    return outside("it breaks " + row + " by " + row.excess(point));
  }

  private InfeasiblePointException outside(String reason) {
    return new InfeasiblePointException("the point is not in " + this + ": " + reason);
  }

  @Override
  public double[] center() {
    return center.clone();
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return clamped(units.originalPoint(measured().sample(random)));
  }

  /** Returns the diagonal of the smallest box around the set. */
  @Override
  public double diameter() {
    return IntStream.range(0, dimension())
        .mapToDouble(j -> upper[j] - lower[j])
        .reduce(0, Math::hypot);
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
    return "the polytope of linear constraints of dimension " + dimension();
  }
}
