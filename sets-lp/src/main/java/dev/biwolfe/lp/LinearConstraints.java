package dev.biwolfe.lp;

import dev.biwolfe.sets.Polytope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Describes a polytope by A x ≤ b, equalities and coordinate bounds. It is immutable: each {@code
 * with} method returns a copy with more constraints. A coordinate has no bounds unless it is given
 * some.
 *
 * <pre>{@code
 * Polytope set =
 *     LinearConstraints.of(2)
 *         .withInequalities(new double[][] {{1, 2}, {3, 1}}, new double[] {4, 6})
 *         .withBounds(0, Double.POSITIVE_INFINITY)
 *         .build();
 * }</pre>
 *
 * <p>Messages count the inequalities and the equalities apart, from 0 in the order given.
 */
public final class LinearConstraints {
  private final int dimension;
  private final List<Constraint> constraints;

  private LinearConstraints(int dimension, List<Constraint> constraints) {
    this.dimension = dimension;
    this.constraints = constraints;
  }

  /** Returns no constraints on so many coordinates. */
  public static LinearConstraints of(int dimension) {
    if (dimension < 1) {
      throw new IllegalArgumentException("the dimension must be 1 or more, not " + dimension);
    }
    return new LinearConstraints(dimension, List.of());
  }

  /** Adds A x ≤ b, with a row of A for each inequality. All numbers must be finite. */
  public LinearConstraints withInequalities(double[][] a, double[] b) {
    return withRows(Constraint.Kind.INEQUALITY, a, b);
  }

  /** Adds A x = b, with a row of A for each equality. All numbers must be finite. */
  public LinearConstraints withEqualities(double[][] a, double[] b) {
    return withRows(Constraint.Kind.EQUALITY, a, b);
  }

  /** Adds the same bounds on all coordinates. An infinite one leaves that side open. */
  public LinearConstraints withBounds(double lower, double upper) {
    double[] lowers = new double[dimension];
    double[] uppers = new double[dimension];
    Arrays.fill(lowers, lower);
    Arrays.fill(uppers, upper);
    return withBounds(lowers, uppers);
  }

  /** Adds bounds on each coordinate. An infinite one leaves that side open. */
  public LinearConstraints withBounds(double[] lower, double[] upper) {
    if (lower.length != dimension || upper.length != dimension) {
      throw new IllegalArgumentException(
          "%s coordinates need as many bounds of each side, not %s lower and %s upper ones"
              .formatted(dimension, lower.length, upper.length));
    }
    List<Constraint> bounds = new ArrayList<>();
    for (int j = 0; j < dimension; j++) {
      if (!(upper[j] - lower[j] >= 0)) {
        throw new IllegalArgumentException(
            "no number lies within the bounds [%s, %s] of coordinate %s"
                .formatted(lower[j], upper[j], j));
      }
      if (Double.isFinite(lower[j])) {
        bounds.add(new Constraint(Constraint.Kind.LOWER_BOUND, j, axis(j, -1), -lower[j]));
      }
      if (Double.isFinite(upper[j])) {
        bounds.add(new Constraint(Constraint.Kind.UPPER_BOUND, j, axis(j, 1), upper[j]));
      }
    }
    return with(bounds);
  }

  /**
   * Returns the polytope, for the vanilla method and those with an active set. Threads may share
   * it. Building it solves two linear programs for each coordinate.
   *
   * @throws IllegalArgumentException if the set is empty or unbounded
   */
  public Polytope build() {
    return new LinearPolytope(dimension, constraints);
  }

  private LinearConstraints withRows(Constraint.Kind kind, double[][] a, double[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException(
          "A has " + a.length + " rows, but b has " + b.length + " entries");
    }
    int earlier = (int) constraints.stream().filter(row -> row.kind() == kind).count();
    List<Constraint> rows = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      rows.add(checked(new Constraint(kind, earlier + i, a[i].clone(), b[i])));
    }
    return with(rows);
  }

  private Constraint checked(Constraint row) {
    double[] normal = row.normal();
    if (normal.length != dimension) {
      throw new IllegalArgumentException(
          row + " has " + normal.length + " coefficients, not " + dimension);
    }
    for (int j = 0; j < dimension; j++) {
      if (!Double.isFinite(normal[j])) {
        throw new IllegalArgumentException(
            "coefficient " + j + " of " + row + " must be finite, not " + normal[j]);
      }
    }
    if (!Double.isFinite(row.limit())) {
      throw new IllegalArgumentException(
          "the right side of " + row + " must be finite, not " + row.limit());
    }
    return row;
  }

  private double[] axis(int coordinate, double sign) {
    double[] axis = new double[dimension];
    axis[coordinate] = sign;
    return axis;
  }

  private LinearConstraints with(List<Constraint> more) {
    return new LinearConstraints(
        dimension, Stream.concat(constraints.stream(), more.stream()).toList());
  }
}
