package dev.biwolfe.formats.internal.tables;

/** Some cells, as ints for as long as all are short decimals. That keeps every value. */
final class CellChunk {

  private static final double MILLION = 1e6;

  /** One of these is empty. */
  private int[] millionths;

  private double[] doubles;

  CellChunk(int length, boolean wide) {
    millionths = new int[wide ? 0 : length];
    doubles = new double[wide ? length : 0];
  }

  boolean isWide() {
    return millionths.length == 0;
  }

  double get(int at) {
    return isWide() ? doubles[at] : millionths[at] / MILLION;
  }

  void get(int from, int count, double[] into, int offset) {
    if (isWide()) {
      System.arraycopy(doubles, from, into, offset, count);
      return;
    }
    int[] packed = millionths;
    for (int i = 0; i < count; i++) {
      into[offset + i] = packed[from + i] / MILLION;
    }
  }

  /** Sets the cells after those that have been set. */
  void append(int at, double[] values) {
    if (!isWide() && !pack(values, millionths, at)) {
      double[] wide = new double[millionths.length];
      get(0, at, wide, 0);
      doubles = wide;
      millionths = new int[0];
    }
    if (isWide()) {
      System.arraycopy(values, 0, doubles, at, values.length);
    }
  }

  private static boolean pack(double[] values, int[] packed, int at) {
    for (int i = 0; i < values.length; i++) {
      // Adding this rounds to a whole number, and leaves that in the lowest bits.
      int code = (int) Double.doubleToRawLongBits(values[i] * MILLION + 0x1.8p52);
      if (code / MILLION != values[i]) {
        return false;
      }
      packed[at + i] = code;
    }
    return true;
  }
}
