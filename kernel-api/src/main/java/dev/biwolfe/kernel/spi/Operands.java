package dev.biwolfe.kernel.spi;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;

/**
 * Checks on the arguments of kernels. Each throws {@link IllegalArgumentException}, and allocates
 * nothing when it passes.
 */
public final class Operands {
  private Operands() {}

  /** Requires a shape that a matrix can have. */
  public static void requireDimensions(int rows, int columns) {
    if (rows < 0 || columns < 1) {
      throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns);
    }
  }

  /** Requires the operand to have this shape. */
  public static void requireShape(Matrix operand, int rows, int columns) {
    if (operand.rows() != rows || operand.columns() != columns) {
      throw new IllegalArgumentException(
          "expected a " + rows + " x " + columns + " matrix, but got " + shape(operand));
    }
  }

  /** Requires two operands to be different buffers. */
  public static void requireSeparate(Matrix one, Matrix other) {
    if (one == other) {
      throw new IllegalArgumentException("this operation cannot use one matrix in both places");
    }
  }

  /** Requires a host array with one value for each entry of the matrix. */
  public static void requireLength(double[] values, Matrix matrix) {
    if (values.length != (long) matrix.rows() * matrix.columns()) {
      throw new IllegalArgumentException(
          "an array of " + values.length + " values does not fit a " + shape(matrix) + " matrix");
    }
  }

  /** Requires a range of a vector that holds at least {@code count} entries. */
  public static void requireRange(Matrix vector, int from, int to, int count) {
    requireShape(vector, vector.rows(), 1);
    if (from < 0 || to > vector.rows() || from > to || count < 0 || count > to - from) {
      throw new IllegalArgumentException(
          "cannot take "
              + count
              + " of ["
              + from
              + ", "
              + to
              + ") in "
              + vector.rows()
              + " entries");
    }
  }

  /** Requires a matrix to have {@code count} entries from this one on, numbered row by row. */
  public static void requireEntries(Matrix matrix, int first, int count) {
    if (first < 0 || count < 0 || (long) first + count > (long) matrix.rows() * matrix.columns()) {
      throw new IllegalArgumentException(
          "a " + shape(matrix) + " matrix has no " + count + " entries from " + first + " on");
    }
  }

  /** Requires indices from 0 up to the bound, and returns the largest plus one. */
  public static int requireIndices(int[] indices, int bound) {
    int extent = 0;
    for (int index : indices) {
      if (index < 0 || index >= bound) {
        throw new IllegalArgumentException("index " + index + " is outside [0, " + bound + ")");
      }
      extent = Math.max(extent, index + 1);
    }
    return extent;
  }

  /** Requires a number of score columns that the loss can take. */
  public static void requireColumns(Loss loss, int columns) {
    if (loss == Loss.SQUARED && columns != 1) {
      throw new IllegalArgumentException("the squared loss takes one column, not " + columns);
    }
  }

  /** Checks the parameters of a generalized mean, and writes β divided by its sum to the shares. */
  public static void normalizeShares(double alpha, double[] beta, double[] shares) {
    if (!Double.isFinite(alpha)) {
      throw new IllegalArgumentException("alpha must be finite, but is " + alpha);
    }
    if (beta.length != shares.length) {
      throw new IllegalArgumentException(beta.length + " shares for " + shares.length + " layers");
    }
    double sum = 0;
    for (double share : beta) {
      if (!(share >= 0)) {
        throw new IllegalArgumentException("a layer's share cannot be " + share);
      }
      sum += share;
    }
    if (sum == 0 || Double.isInfinite(sum)) {
      throw new IllegalArgumentException("the layers' shares cannot sum to " + sum);
    }
    for (int layer = 0; layer < beta.length; layer++) {
      shares[layer] = beta[layer] / sum;
    }
  }

  private static String shape(Matrix matrix) {
    return matrix.rows() + " x " + matrix.columns();
  }
}
