package dev.biwolfe.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A unit for each coordinate. Each is a power of two, so a change of units loses no digit. */
final class Units {
  private static final int BALANCING_ROUNDS = 4;

  private final int[] exponents;

  private Units(int[] exponents) {
    this.exponents = exponents;
  }

  /** Returns the units in which these positive sizes are about 1. A size of 0 keeps its unit. */
  static Units of(double[] sizes) {
    return new Units(
        Arrays.stream(sizes).mapToInt(size -> size == 0 ? 0 : Math.getExponent(size)).toArray());
  }

  /**
   * Returns units in which a row's coefficients are of one size, and the limits about 1. They come
   * from medians, which a stray tiny coefficient or a very loose limit does not move.
   */
  static Units balancing(int dimension, List<Constraint> constraints) {
    Units units = new Units(new int[dimension]);
    List<double[]> rows =
        constraints.stream()
            .map(Constraint::normal)
            .filter(normal -> support(normal).count() > 1)
            .toList();
    units.alignAlong(rows);
    for (int round = 0; round < BALANCING_ROUNDS; round++) {
      int[] levels = rows.stream().mapToInt(row -> median(units.levels(row))).toArray();
      Arrays.setAll(
          units.exponents,
          j ->
              -median(
                  IntStream.range(0, levels.length)
                      .filter(i -> rows.get(i)[j] != 0)
                      .map(i -> Math.getExponent(rows.get(i)[j]) - levels[i])));
    }
    // Limits that stand for infinity may be the majority, so the tightest kind sets the size.
    int common =
        constraints.stream()
            .filter(row -> row.limit() != 0)
            .collect(Collectors.groupingBy(Constraint::kind))
            .values()
            .stream()
            .mapToInt(kind -> median(kind.stream().mapToInt(units::limitLevel)))
            .min()
            .orElse(0);
    Arrays.setAll(units.exponents, j -> units.exponents[j] + common);
    return units;
  }

  /**
   * Gives each coordinate the unit that suits the first row which ties it to others. Medians alone
   * can stall far from balance, where this start is the same in whatever units the rows are given.
   */
  private void alignAlong(List<double[]> rows) {
    boolean[] aligned = new boolean[exponents.length];
    List<double[]> left = new ArrayList<>(rows);
    while (!left.isEmpty()) {
      double[] row =
          left.stream()
              .filter(other -> support(other).anyMatch(j -> aligned[j]))
              .findFirst()
              .orElse(left.get(0));
      left.remove(row);
      int level =
          median(
              support(row)
                  .filter(j -> aligned[j])
                  .map(j -> Math.getExponent(row[j]) + exponents[j]));
      for (int j : support(row).filter(j -> !aligned[j]).toArray()) {
        exponents[j] = level - Math.getExponent(row[j]);
        aligned[j] = true;
      }
    }
  }

  /** Returns a constraint in these units, with a largest coefficient of about 1. */
  Constraint constraint(Constraint given) {
    double limit = Math.scalb(given.limit(), -top(given.normal()));
    return new Constraint(given.kind(), given.number(), cost(given.normal()), limit);
  }

  /** Returns a cost in these units, with a largest coefficient of about 1. */
  double[] cost(double[] given) {
    return scaled(given, 1, -top(given));
  }

  /** Returns a multiple of the cost that these units measure as this one. */
  double[] originalCost(double[] measured) {
    return new Units(Arrays.stream(exponents).map(e -> -e).toArray()).cost(measured);
  }

  double[] point(double[] given) {
    return scaled(given, -1, 0);
  }

  double[] originalPoint(double[] measured) {
    return scaled(measured, 1, 0);
  }

  private double[] scaled(double[] vector, int sign, int offset) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, j -> Math.scalb(vector[j], sign * exponents[j] + offset));
    return scaled;
  }

  private int limitLevel(Constraint row) {
    return Math.getExponent(row.limit()) - top(row.normal());
  }

  private int top(double[] coefficients) {
    return levels(coefficients).max().orElse(0);
  }

  /** Returns the exponents that nonzero coefficients have in these units. */
  private IntStream levels(double[] coefficients) {
    return support(coefficients).map(j -> Math.getExponent(coefficients[j]) + exponents[j]);
  }

  private static IntStream support(double[] vector) {
    return IntStream.range(0, vector.length).filter(j -> vector[j] != 0);
  }

  private static int median(IntStream values) {
    int[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
