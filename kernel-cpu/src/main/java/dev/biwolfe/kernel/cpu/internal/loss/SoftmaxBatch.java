package dev.biwolfe.kernel.cpu.internal.loss;

import dev.biwolfe.kernel.cpu.internal.loops.Transcendentals;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;

/**
 * The exponentials of a batch of rows of scores, in a thread's working array.
 *
 * <p>The array holds lines of one number a row: two for figures of whole rows, and then one for
 * each class. So the lanes of a vector run along the rows, and none is spent on padding.
 */
public final class SoftmaxBatch {
  /** The most rows of a batch, and the length of a line. Its factor 8 suits every vector. */
  public static final int ROWS = 120;

  /** Where the line of the rows' largest scores starts. */
  public static final int LARGEST = 0;

  /** Where the line of the sums of the rows' powers starts. */
  public static final int SUMS = ROWS;

  private SoftmaxBatch() {}

  /** Returns the length of a batch's lines together. */
  public static int length(int classes) {
    return powers(classes);
  }

  /** Returns where the line of a class starts. */
  public static int powers(int label) {
    return (2 + label) * ROWS;
  }

  /**
   * Fills the lines for some rows. A power is the exponential of a score less its row's largest, so
   * that none overflows.
   */
  public static void fill(
      Transcendentals functions,
      double[] scores,
      int at,
      int stride,
      int count,
      int classes,
      double[] batch) {
    for (int c = 0; c < classes; c++) {
      gather(scores, at + c, stride, count, batch, powers(c));
    }
    functions.expLessLargest(batch, ROWS, classes, count);
  }

  /** Writes each row's powers, times the factor that the caller has put in place of their sum. */
  static void writeScaled(double[] batch, int from, int count, PaddedRows out) {
    for (int c = 0; c < out.columns(); c++) {
      scatter(batch, powers(c), count, out.data(), out.at(from) + c, out.stride());
    }
  }

  private static void gather(
      double[] scores, int at, int stride, int count, double[] batch, int line) {
    for (int i = 0; i < count; i++) {
      batch[line + i] = scores[at + i * stride];
    }
  }

  private static void scatter(
      double[] batch, int line, int count, double[] out, int at, int stride) {
    for (int i = 0; i < count; i++) {
      out[at + i * stride] = batch[line + i] * batch[SUMS + i];
    }
  }
}
