package dev.biwolfe.sets;

import java.util.Arrays;

/** Projects onto the points of the unit cube that have a given sum. */
final class SumProjection {
  /** Enough to find a shift between 0 and 1 to the last digit of any share that counts. */
  private static final int BISECTIONS = 75;

  private SumProjection() {}

  /** The nearest point is the given one, shifted alike in all coordinates and clamped. */
  static double[] onto(double[] point, int total) {
    double[] sorted = point.clone();
    Arrays.sort(sorted);
    // Measured from the last coordinate that a vertex would take, the shift lies in [0, 1], and a
    // far point loses no digits.
    double pivot = sorted[point.length - total];
    double[] near = Arrays.stream(sorted).map(t -> t - pivot).filter(t -> t > -1).toArray();
    double low = 0;
    double high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (clampedSum(near, middle) < total) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return clamped(Arrays.stream(point).map(t -> t - pivot).toArray(), high);
  }

  static double[] clamped(double[] point, double shift) {
    return Arrays.stream(point).map(t -> clamp(t + shift)).toArray();
  }

  private static double clampedSum(double[] point, double shift) {
    double sum = 0;
    for (double t : point) {
      sum += clamp(t + shift);
    }
    return sum;
  }

  private static double clamp(double t) {
    return Math.max(0, Math.min(1, t));
  }
}
