package dev.biwolfe.kernel.cpu.internal.memory;

/**
 * A matrix in single precision, row by row. It is a view of part of an array, which its owner
 * points anew for each use.
 */
public final class FloatBlock {
  /** The index in an array that starts a cache line, as {@link PaddedRows#ORIGIN} does. */
  public static final int ORIGIN = 2 * PaddedRows.ORIGIN;

  /**
   * Adding and subtracting this makes entries below 1e-15 zeros, with no branch. They count for
   * nothing, and their squares would be slow denormals.
   */
  private static final float ROUNDING = 0x1p-27f;

  public float[] data = {};
  public int origin;

  /** The padded length of a row, and the distance between two rows. */
  public int width;

  public int stride;

  /** Returns the padded length of a row. The padding holds zeros. */
  public static int widthOf(int columns) {
    return columns <= 4 ? 4 : (columns + 7) & -8;
  }

  public void point(float[] data, int origin, int width, int stride) {
    this.data = data;
    this.origin = origin;
    this.width = width;
    this.stride = stride;
  }

  public int at(int row) {
    return origin + row * stride;
  }

  /** Sets some rows to a factor times those of x. The factor brings x's entries to about 1. */
  public void load(double factor, PaddedRows x, int fromRow, int toRow) {
    int rows = stride == width && x.stride() == width ? toRow - fromRow : 1;
    for (int row = fromRow; row < toRow; row += rows) {
      narrow(factor, x.data(), x.at(row), data, at(row), rows * width);
    }
  }

  private static void narrow(double factor, double[] x, int from, float[] out, int to, int count) {
    for (int i = 0; i != count; i++) {
      out[to + i] = (float) (factor * x[from + i]) + ROUNDING - ROUNDING;
    }
  }

  /** Adds the starts of wider rows, which lie from {@link #ORIGIN} on, to some rows of four. */
  public void addRows(float[] wide, int wideStride, int fromRow, int rows) {
    for (int row = 0, i = at(fromRow), j = ORIGIN;
        row < rows;
        row++, i += stride, j += wideStride) {
      data[i + 3] += wide[j + 3];
      data[i + 2] += wide[j + 2];
      data[i + 1] += wide[j + 1];
      data[i] += wide[j];
    }
  }

  /** Adds a factor times some rows to those of x. */
  public void addTo(double factor, PaddedRows x, int fromRow, int toRow) {
    int rows = stride == width && x.stride() == width ? toRow - fromRow : 1;
    for (int row = fromRow; row < toRow; row += rows) {
      widen(factor, data, at(row), x.data(), x.at(row), rows * width);
    }
  }

  private static void widen(double factor, float[] x, int from, double[] out, int to, int count) {
    for (int i = 0; i < count; i++) {
      out[to + i] += factor * x[from + i];
    }
  }
}
