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
    double shift = 0.5;
    // The sum is piecewise linear in the shift, so Newton's method ends exactly, if it stays
    // inside.
    for (int k = 0; k < BISECTIONS; k++) {
      double sum = 0;
      int free = 0;
      for (double t : near) {
        sum += clamp(t + shift);
        free += t + shift > 0 && t + shift < 1 ? 1 : 0;
      }
      if (Math.abs(sum - total) <= 2 * Math.ulp((double) total)) {
        break;
      }
      low = sum < total ? shift : low;
      high = sum < total ? high : shift;
      double newton = shift + (total - sum) / free;
      shift = newton > low && newton < high ? newton : (low + high) / 2;
    }
    double[] nearest = clamped(Arrays.stream(point).map(t -> t - pivot).toArray(), shift);
    // A sum that is just too small must not lift the zeros.
    return Arrays.stream(nearest).map(t -> t > Math.ulp(2.0) ? t : 0).toArray();
  }

  static double[] clamped(double[] point, double shift) {
    return Arrays.stream(point).map(t -> clamp(t + shift)).toArray();
  }

  private static double clamp(double t) {
    return Math.max(0, Math.min(1, t));
  }
}
