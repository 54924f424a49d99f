package dev.biwolfe.solver.internal.kink;

import dev.biwolfe.internal.vectors.SimplexQuadratic;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.sets.Cost;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tangent planes of recent points, as a model of an objective with kinks. A plane's error is
 * how far it misses the value at the center, or more if it comes from far away. Weights on the
 * planes give a combined gradient, whose gap plus their mean error plays the part of the
 * Frank-Wolfe gap.
 */
final class Bundle {
  private static final int MOST_PLANES = 60;
  private static final int MOST_ROUNDS = 30;

  /** The weights are found once they leave this share of the model's fall open. */
  private static final double SOLVED = 0.05;

  /**
   * The minimum of the model plus a multiple of the squared distance from the center.
   *
   * @param fall how far the combined plane lies below the center's value there
   * @param gap the Frank-Wolfe gap of the combined gradient, plus the mean error
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Minimum(double[] point, double fall, double gap) {}

  private final FeasibleSet set;
  private final double locality;
  private final List<EvaluatedPoint> planes = new ArrayList<>();
  private double[] weights = {};

  /** Takes the least error of a plane for each unit of its squared distance. */
  Bundle(FeasibleSet set, double locality) {
    this.set = set;
    this.locality = locality;
  }

  /**
   * Adds a plane. If there are too many, it takes the place of the least used one that is farthest.
   */
  void add(EvaluatedPoint sample) {
    if (planes.size() < MOST_PLANES) {
      planes.add(sample.copy());
      weights = planes.size() == 1 ? new double[] {1} : Arrays.copyOf(weights, planes.size());
    } else {
      Comparator<Integer> byUse =
          Comparator.<Integer>comparingDouble(j -> weights[j])
              .thenComparingDouble(j -> -error(planes.get(j), sample));
      planes.set(IntStream.range(0, MOST_PLANES).boxed().min(byUse).orElseThrow(), sample.copy());
    }
  }

  /** Returns the error that a sample's plane has at a center. */
  double error(EvaluatedPoint sample, EvaluatedPoint center) {
    double[] way = Vectors.plus(center.point, -1, sample.point);
    double missed = center.value - sample.value - Vectors.dot(sample.gradient, way);
    return Math.max(Math.abs(missed), locality * Vectors.dot(way, way));
  }

  /**
   * Solves the dual problem for the weights. It is a quadratic one while the same coordinates stay
   * on their bounds, so each round solves that exactly.
   */
  Minimum minimize(EvaluatedPoint center, double stiffness, Cost cost) {
    double[] x = center.point;
    double[] errors = planes.stream().mapToDouble(plane -> error(plane, center)).toArray();
    BitSet moving = new BitSet();
    double[][] hessian = {};
    for (int round = 0; ; round++) {
      double[] combined = new double[x.length];
      for (int j = 0; j < weights.length; j++) {
        Vectors.addTo(combined, weights[j], planes.get(j).gradient);
      }
      double[] y = proximalPoint(x, combined, stiffness, cost);
      double[] way = Vectors.plus(y, -1, x);
      double[] falls = new double[weights.length];
      Arrays.setAll(falls, j -> errors[j] - Vectors.dot(planes.get(j).gradient, way));
      double fall = Vectors.dot(weights, falls);
      if (Arrays.stream(falls).allMatch(each -> each >= (1 - SOLVED) * fall)
          || round == MOST_ROUNDS) {
        return new Minimum(
            y, fall, Linearization.of(set, cost, x, combined).gap() + Vectors.dot(weights, errors));
      }
      int before = moving.cardinality();
      IntStream.range(0, y.length)
          .filter(i -> set.lowerBound(i) < y[i] && y[i] < set.upperBound(i))
          .forEach(moving::set);
      if (round == 1 && moving.isEmpty()) {
        moving.set(0, y.length);
      }
      hessian = round == 0 || moving.cardinality() > before ? gram(moving, stiffness) : hessian;
      SimplexQuadratic.minimize(hessian, falls, weights);
    }
  }

  private double[][] gram(BitSet coordinates, double stiffness) {
    List<double[]> rows =
        planes.stream()
            .map(plane -> coordinates.stream().mapToDouble(i -> plane.gradient[i]).toArray())
            .toList();
    return rows.stream()
        .map(
            row ->
                rows.stream().mapToDouble(other -> Vectors.dot(row, other) / stiffness).toArray())
        .toArray(double[][]::new);
  }

  /** A set that cannot project gets the short step towards its best vertex. */
  private double[] proximalPoint(double[] x, double[] gradient, double stiffness, Cost cost) {
    return set.project(Vectors.plus(x, -1 / stiffness, gradient))
        .orElseGet(
            () -> {
              Linearization linear = Linearization.of(set, cost, x, gradient);
              double[] way = Vectors.plus(linear.fwVertex().toArray(x.length), -1, x);
              double size =
                  linear.gap() == 0 ? 0 : linear.gap() / (stiffness * Vectors.dot(way, way));
              return Vectors.plus(x, Math.min(1, size), way);
            });
  }
}
