package dev.biwolfe.kernel.cpu.internal.loops;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;

/** Plain loops over the rows {@code from} to {@code to} of a dense table X. */
public class DenseLoops {
  DenseLoops() {}

  /** Writes the rows' product with a block of up to four columns, given column by column. */
  public void multiplyThin(
      TableData.Dense x, int from, int to, double[] transposed, PaddedRows out) {
    double[] values = x.values();
    int features = x.columns();
    for (int row = from; row < to; row++) {
      for (int c = 0; c < out.columns(); c++) {
        out.data()[out.at(row) + c] =
            dot(values, row * features, transposed, c * features, features);
      }
    }
  }

  /** Adds the rows' product with w to the same rows of out. */
  public void addWide(TableData.Dense x, int from, int to, PaddedRows w, PaddedRows out) {
    int features = x.columns();
    for (int row = from; row < to; row++) {
      for (int feature = 0; feature < features; feature++) {
        double entry = x.values()[row * features + feature];
        addScaled(entry, w.data(), w.at(feature), out.data(), out.at(row), w.columns());
      }
    }
  }

  /** Adds the rows' share of the transposed product with r to sums, column by column. */
  public void addThinTransposed(
      TableData.Dense x, int from, int to, PaddedRows r, double[] sums, int at) {
    int features = x.columns();
    for (int row = from; row < to; row++) {
      for (int c = 0; c < r.columns(); c++) {
        double entry = r.data()[r.at(row) + c];
        addScaled(entry, x.values(), row * features, sums, at + c * features, features);
      }
    }
  }

  /** Adds the rows' share of the transposed product with r to sums, which have r's stride. */
  public void addWideTransposed(
      TableData.Dense x, int from, int to, PaddedRows r, double[] sums, int at) {
    int features = x.columns();
    for (int row = from; row < to; row++) {
      for (int feature = 0; feature < features; feature++) {
        double entry = x.values()[row * features + feature];
        addScaled(entry, r.data(), r.at(row), sums, at + feature * r.stride(), r.columns());
      }
    }
  }

  static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  static void addScaled(double a, double[] x, int xAt, double[] y, int yAt, int length) {
    for (int i = 0; i < length; i++) {
      y[yAt + i] += a * x[xAt + i];
    }
  }
}
