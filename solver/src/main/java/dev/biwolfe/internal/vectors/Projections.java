package dev.biwolfe.internal.vectors;

import java.util.Arrays;

/** The arithmetic of projections on a simplex. */
public final class Projections {
  private Projections() {}

  /** Returns the shift s for which the positive parts of the values less s have this sum. */
  public static double shiftToSum(double[] values, double total) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double shift = Double.NEGATIVE_INFINITY;
    for (int count = 1; count <= sorted.length && sorted[sorted.length - count] > shift; count++) {
      sum += sorted[sorted.length - count];
      shift = (sum - total) / count;
    }
    return shift;
  }
}
