package dev.biwolfe.kernel.cpu.internal.loops;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;

/** Plain loops over a range of array entries. */
public class FlatLoops {
  FlatLoops() {}

  /** Sets out to a x + b y. */
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  public double dot(double[] x, double[] y, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  public double maxAbs(double[] x, int from, int to) {
    // Without their sign, doubles order as their bits do, with NaN last. That is the faster
    // maximum.
    long largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  /** Returns the first index whose entry is below the bound or NaN, or else {@code to}. */
  public int firstBelow(double bound, double[] x, int from, int to) {
    int i = from;
    while (i < to && x[i] >= bound) {
      i++;
    }
    return i;
  }

  /** Returns the sum over the rows of {@code m[row]} times the row's squared norm. */
  public double weightedSquares(double[] m, double[] r, int stride, int fromRow, int toRow) {
    double sum = 0;
    for (int row = fromRow; row < toRow; row++) {
      int at = PaddedRows.ORIGIN + row * stride;
      sum += m[PaddedRows.ORIGIN + row] * dot(r, r, at, at + stride);
    }
    return sum;
  }

  /** Sets each row of p to {@code m[row] r + momentum p}. */
  public void redirect(
      double momentum, double[] m, double[] r, double[] p, int stride, int from, int to) {
    for (int row = from; row < to; row++) {
      double factor = m[PaddedRows.ORIGIN + row];
      for (int i = PaddedRows.ORIGIN + row * stride, end = i + stride; i < end; i++) {
        p[i] = factor * r[i] + momentum * p[i];
      }
    }
  }

  /** Sets each row of out to {@code (shift + scale d[row]) x}. */
  public void scaleRows(
      double shift,
      double scale,
      double[] d,
      double[] x,
      double[] out,
      int stride,
      int from,
      int to) {
    for (int row = from; row < to; row++) {
      double factor = shift + scale * d[PaddedRows.ORIGIN + row];
      for (int i = PaddedRows.ORIGIN + row * stride, end = i + stride; i < end; i++) {
        out[i] = factor * x[i];
      }
    }
  }
}
