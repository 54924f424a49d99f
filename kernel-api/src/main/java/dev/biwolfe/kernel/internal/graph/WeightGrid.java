package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The weights that have six binary digits after the first, from 2 downwards. Such a weight's code
 * is in its bits, so a layer of them needs no search for codes, and one table for all bands.
 */
public final class WeightGrid {

  private static final int STEP_BITS = 52 - 6;
  private static final long STEP = 1L << STEP_BITS;
  private static final long TOP = Double.doubleToLongBits(2);
  private static final long CODES = 1 << 12;

  private WeightGrid() {}

  /** Rounds a weight to the digits of the grid, which changes it by under 1%. */
  public static double rounded(double weight) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(weight) + STEP / 2) & -STEP);
  }

  /**
   * Writes the codes of some weights, and returns the size of a table that holds them. That is 0 if
   * a weight is off the grid.
   */
  static int code(double[] weights, int count, char[] codes, int start) {
    long all = 0;
    int largest = 0;
    for (int k = 0; k != count; k++) {
      long below = TOP - Double.doubleToRawLongBits(weights[k]);
      int code = (int) (below >>> STEP_BITS);
      codes[start + k] = (char) code;
      largest = Math.max(largest, code);
      all |= below;
    }
    return (all & ~((CODES - 1) << STEP_BITS)) == 0 ? largest + 1 : 0;
  }

  /** Returns a layer's table of this size, with weights for levels. */
  static Patterns table(int layer, int size) {
    int[] layers = new int[size];
    Arrays.fill(layers, layer);
    double[] weights = new double[size];
    Arrays.setAll(weights, code -> Double.longBitsToDouble(TOP - code * STEP));
    return new Patterns(IntStream.rangeClosed(0, size).toArray(), layers, weights);
  }
}
