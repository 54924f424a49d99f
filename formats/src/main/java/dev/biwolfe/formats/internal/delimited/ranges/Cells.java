package dev.biwolfe.formats.internal.delimited.ranges;

/**
 * A scanned cell as one double. It is a number, or the index of a name, or a huge negative code for
 * a name that is a small number and has not been found. Any other cell is a NaN whose low bits say
 * where in the range its text is.
 */
final class Cells {
  private static final int POSITION_BITS = 24;
  private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

  /** The length of the longest range whose positions fit. */
  static final int LONGEST_RANGE = (1 << POSITION_BITS) - 1;

  /**
   * The code of the number 0. It is so negative that one sum shows whether any of a few cells is
   * such a code.
   */
  private static final double NUMBERED_ZERO = -0x1p40;

  private Cells() {}

  static double numberedName(double number) {
    return NUMBERED_ZERO + number;
  }

  static int number(double numberedName) {
    return (int) (numberedName - NUMBERED_ZERO);
  }

  static double text(int start, int end) {
    return Double.longBitsToDouble(NAN | (long) start << POSITION_BITS | end);
  }

  static int start(double text) {
    return (int) (Double.doubleToRawLongBits(text) >>> POSITION_BITS) & LONGEST_RANGE;
  }

  static int end(double text) {
    return (int) Double.doubleToRawLongBits(text) & LONGEST_RANGE;
  }
}
