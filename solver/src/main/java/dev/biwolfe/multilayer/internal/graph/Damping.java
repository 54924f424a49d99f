package dev.biwolfe.multilayer.internal.graph;

/** The function {@code log1p(weight / mean)} to three digits, mostly from a table. */
final class Damping {
  /** Smaller ratios to the mean count as this, which keeps them in a float's range. */
  private static final double LEAST_RATIO = Math.exp(-30);

  /** The table has the ratios between these two that have nine binary digits after the first. */
  private static final long FIRST = Double.doubleToLongBits(0x1p-24);

  private static final long LAST = Double.doubleToLongBits(0x1p24);
  private static final int STEP_BITS = 52 - 9;

  private static final float[] TABLE = new float[1 + (int) ((LAST - FIRST) >> STEP_BITS)];

  static {
    for (int k = 0; k < TABLE.length; k++) {
      TABLE[k] = (float) Math.log(1 + Double.longBitsToDouble(FIRST + ((long) k << STEP_BITS)));
    }
  }

  private Damping() {}

  /** Replaces some weights by their damped ones. */
  static void apply(double[] weights, int from, int to, double mean) {
    for (int k = from; k != to; k++) {
      long bits = Double.doubleToRawLongBits(weights[k] / mean);
      int step = (int) ((bits - FIRST + (1L << (STEP_BITS - 1))) >> STEP_BITS);
      weights[k] = step >= 0 && step < TABLE.length ? TABLE[step] : beyondTable(weights[k], mean);
    }
  }

  private static float beyondTable(double weight, double mean) {
    return (float)
        (weight < mean ? Math.max(weight / mean, LEAST_RATIO) : Math.log(weight) - Math.log(mean));
  }
}
