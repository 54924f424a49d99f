package dev.biwolfe.bilevel.internal.check;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Measures how far a gradient is from central differences, and tells a kink from a mistake. */
public final class FiniteDifferences {
  private static final int DIRECTIONS = 3;
  private static final double[] STEPS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

  /** Coordinates move in proportion to their size, but as if they were at least this large. */
  private static final double SMALLEST_SCALE = 0.01;

  /** How far beside a kink the gradient is checked, so that most steps do not cross it. */
  private static final double ASIDE = 1e-3;

  /** A jump of the slope counts from this multiple of what rounding can make of it. */
  private static final double CLEAR = 100;

  /**
   * What the differences found.
   *
   * @param error the worst relative error along some random directions; NaN if nothing is finite
   * @param kink whether the function has one at the point, so that the error is from beside it
   */
  public record Verdict(double error, boolean kink) {}

  private final ToDoubleFunction<double[]> function;
  private final UnaryOperator<double[]> gradient;
  private final RandomGenerator random;
  private final double noise;

  private FiniteDifferences(
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      double noise,
      RandomGenerator random) {
    this.noise = noise;
    this.function = function;
    this.gradient = gradient;
    this.random = random;
  }

  /**
   * Compares a function with its claimed gradient at a point.
   *
   * @param noise the relative error of its values, beyond rounding
   */
  public static Verdict compare(
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      double[] at,
      double noise,
      RandomGenerator random) {
    FiniteDifferences differences = new FiniteDifferences(function, gradient, noise, random);
    Verdict here = differences.at(at);
    if (!here.kink()) {
      return here;
    }
    return new Verdict(differences.at(moved(at, ASIDE, differences.direction(at))).error(), true);
  }

  private Verdict at(double[] point) {
    double[] claim = gradient.apply(point);
    double value = function.applyAsDouble(point);
    double worst = 0;
    boolean kink = false;
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] direction = direction(point);
      double[] ahead = valuesAlong(point, direction, 1);
      double[] behind = valuesAlong(point, direction, -1);
      double slope =
          IntStream.range(0, point.length).mapToDouble(i -> claim[i] * direction[i]).sum();
      worst = Math.max(worst, error(ahead, behind, slope));
      kink |= hasKink(ahead, value, behind);
    }
    return new Verdict(worst, kink);
  }

  /**
   * Takes the difference that agrees best with that of the next longer step. Their disagreement and
   * the rounding of the values are its uncertainty, which does not count as error.
   */
  private double error(double[] ahead, double[] behind, double claim) {
    double slope = Double.NaN;
    double uncertainty = Double.POSITIVE_INFINITY;
    double previous = Double.NaN;
    for (int k = 0; k < STEPS.length; k++) {
      double difference = (ahead[k] - behind[k]) / (2 * STEPS[k]);
      double doubt =
          Math.abs(difference - previous)
              + (4 * Math.ulp(ahead[k]) + noise * Math.abs(ahead[k])) / STEPS[k];
      if (doubt < uncertainty) {
        uncertainty = doubt;
        slope = difference;
      }
      previous = difference;
    }
    double excess = Math.abs(slope - claim) - uncertainty;
    return excess <= 0 ? 0 : excess / Math.max(Math.abs(slope), Math.abs(claim));
  }

  /**
   * The slopes to the two sides differ by an amount that shrinks with the step where the function
   * is smooth, and grows where it is noisy. At a kink it stays, here over three steps in a row.
   */
  private static boolean hasKink(double[] ahead, double value, double[] behind) {
    double previous = Double.NaN;
    int steady = 0;
    for (int k = 0; k < STEPS.length && steady < 2; k++) {
      double bend = ahead[k] + behind[k] - 2 * value;
      double ratio = bend / STEPS[k] / previous;
      steady =
          Math.abs(bend) > CLEAR * Math.ulp(value) && ratio > 0.7 && ratio < 1.4 ? steady + 1 : 0;
      previous = bend / STEPS[k];
    }
    return steady == 2;
  }

  private double[] valuesAlong(double[] point, double[] direction, int sign) {
    return Arrays.stream(STEPS)
        .map(step -> function.applyAsDouble(moved(point, sign * step, direction)))
        .toArray();
  }

  private double[] direction(double[] point) {
    return Arrays.stream(point)
        .map(t -> Math.max(Math.abs(t), SMALLEST_SCALE) * random.nextGaussian())
        .toArray();
  }

  private static double[] moved(double[] at, double step, double[] direction) {
    return IntStream.range(0, at.length).mapToDouble(i -> at[i] + step * direction[i]).toArray();
  }
}
