package dev.biwolfe.internal.vectors;

import java.util.Arrays;

/** The arithmetic of projections on a simplex. */
public final class Projections {
  private Projections() {}

  /**
   * Returns the shift s for which the positive parts of the values less s have this sum. Each round
   * of Michelot's method drops the values below the shift so far.
   */
  public static double shiftToSum(double[] values, double total) {
    double[] kept = values.clone();
    int count = kept.length;
    while (true) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += kept[i];
      }
      double shift = (sum - total) / count;
      int above = 0;
      for (int i = 0; i < count; i++) {
        kept[above] = kept[i];
        above += kept[i] > shift ? 1 : 0;
      }
      if (above == count || above == 0) {
        return shift;
      }
      count = above;
    }
  }

  /** Returns the nearest values of 0 or more that have this sum. Huge ones cost no digits. */
  public static double[] ontoSimplex(double[] values, double total) {
    double largest = values[Vectors.argmax(values, 0, values.length)];
    double[] near = new double[values.length];
    Arrays.setAll(near, i -> Math.max(-total, values[i] - largest));
    double shift = shiftToSum(near, total);
    double rounding = 2 * Math.ulp(total); // A sum that is just too small must not lift the zeros.
    Arrays.setAll(near, i -> near[i] - shift > rounding ? near[i] - shift : 0);
    return near;
  }

  /** Returns the nearest values with at most this sum, for values of 0 or more. */
  public static double[] withinSum(double[] values, double total) {
    return Arrays.stream(values).sum() <= total ? values : ontoSimplex(values, total);
  }
}
