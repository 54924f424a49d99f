package dev.biwolfe.bilevel.internal.check;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Measures how far a gradient is from central differences. */
public final class FiniteDifferences {
  private static final int DIRECTIONS = 3;
  private static final double[] STEPS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

  /** Coordinates move in proportion to their size, but as if they were at least this large. */
  private static final double SMALLEST_SCALE = 0.01;

  private FiniteDifferences() {}

  /** Returns the worst relative error along some random directions; NaN if nothing is finite. */
  public static double error(
      ToDoubleFunction<double[]> function, double[] at, double[] gradient, RandomGenerator random) {
    double worst = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] direction =
          Arrays.stream(at)
              .map(t -> Math.max(Math.abs(t), SMALLEST_SCALE) * random.nextGaussian())
              .toArray();
      double claim =
          IntStream.range(0, at.length).mapToDouble(i -> gradient[i] * direction[i]).sum();
      worst = Math.max(worst, errorAlong(function, at, direction, claim));
    }
    return worst;
  }

  /**
   * Takes the difference that agrees best with that of the next longer step. Their disagreement and
   * the rounding of the values are its uncertainty, which does not count as error.
   */
  private static double errorAlong(
      ToDoubleFunction<double[]> function, double[] at, double[] direction, double claim) {
    double slope = Double.NaN;
    double uncertainty = Double.POSITIVE_INFINITY;
    double previous = Double.NaN;
    for (double step : STEPS) {
      double ahead = function.applyAsDouble(moved(at, step, direction));
      double behind = function.applyAsDouble(moved(at, -step, direction));
      double difference = (ahead - behind) / (2 * step);
      double doubt = Math.abs(difference - previous) + 4 * Math.ulp(ahead) / step;
      if (doubt < uncertainty) {
        uncertainty = doubt;
        slope = difference;
      }
      previous = difference;
    }
    double excess = Math.abs(slope - claim) - uncertainty;
    return excess <= 0 ? 0 : excess / Math.max(Math.abs(slope), Math.abs(claim));
  }

  private static double[] moved(double[] at, double step, double[] direction) {
    return IntStream.range(0, at.length).mapToDouble(i -> at[i] + step * direction[i]).toArray();
  }
}
