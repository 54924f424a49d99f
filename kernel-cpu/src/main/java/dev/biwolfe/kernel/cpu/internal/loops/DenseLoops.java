package dev.biwolfe.kernel.cpu.internal.loops;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import java.util.Arrays;

/** Plain loops over a range of the rows of a dense table X. */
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

  /** Returns how many columns of a wide block {@link #pack} copies. */
  public int packedColumns(PaddedRows w) {
    return 0;
  }

  /** Copies what {@link #multiplyWide} reads faster in another order. Plain loops need nothing. */
  public void pack(PaddedRows w, int rows, double[] packed) {}

  /**
   * Writes the rows' product with w, which is also given {@linkplain #pack packed}, at w's stride.
   */
  public void multiplyWide(
      TableData.Dense x, Chunk rows, PaddedRows w, double[] packed, double[] out, int outAt) {
    int features = x.columns();
    for (int row = rows.from, at = outAt; row < rows.to; row++, at += w.stride()) {
      Arrays.fill(out, at, at + w.columns(), 0);
      for (int feature = 0; feature < features; feature++) {
        double entry = x.values()[row * features + feature];
        addScaled(entry, w.data(), w.at(feature), out, at, w.columns());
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

  /** Adds the rows' share of the transposed product with r to their results, at r's stride. */
  public void addWideTransposed(TableData.Dense x, Chunk rows, PaddedRows r) {
    int features = x.columns();
    for (int row = rows.from; row < rows.to; row++) {
      for (int feature = 0; feature < features; feature++) {
        double entry = x.values()[row * features + feature];
        int at = rows.resultsAt + feature * r.stride();
        addScaled(entry, r.data(), r.at(row), rows.results, at, r.columns());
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
