package dev.biwolfe.multilayer.internal.graph;

import java.util.stream.IntStream;

/** The function {@code log1p(weight / mean)} to four digits, mostly from a table. */
final class Damping {
  /** Smaller ratios to the mean count as this, which keeps them in a float's range. */
  private static final double LEAST_RATIO = Math.exp(-30);

  /** The table has the ratios between these two that have six binary digits after the first. */
  private static final long FIRST = Double.doubleToLongBits(0x1p-24);

  private static final long LAST = Double.doubleToLongBits(0x1p24);
  private static final int STEP_BITS = 52 - 6;

  private static final double[] TABLE =
      IntStream.rangeClosed(0, (int) ((LAST - FIRST) >> STEP_BITS))
          .mapToDouble(k -> Math.log1p(Double.longBitsToDouble(FIRST + ((long) k << STEP_BITS))))
          .toArray();

  private Damping() {}

  static float of(double weight, double mean) {
    double ratio = weight / mean;
    long place = Double.doubleToRawLongBits(ratio) - FIRST;
    if (place < 0) {
      return (float) Math.max(ratio, LEAST_RATIO);
    } else if (place >= LAST - FIRST) {
      return (float) (Math.log(weight) - Math.log(mean));
    }
    int step = (int) (place >> STEP_BITS);
    double share = (double) (place & (1L << STEP_BITS) - 1) / (1L << STEP_BITS);
    return (float) (TABLE[step] + share * (TABLE[step + 1] - TABLE[step]));
  }
}
