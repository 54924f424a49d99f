package dev.biwolfe.kernel;

/** Kernels on a tall matrix of scores, with a row for each node and a column for each class. */
public interface RowKernels {
  /**
   * Writes each row's shares, which may overwrite the scores. They sum to 1, and go as a power of
   * the scores' positive parts. A row with no score above the floor gets zeros.
   *
   * @param squarings the power is 2 to this number
   * @param floor at least 0
   */
  void toShares(Matrix scores, int squarings, double floor, Matrix shares);

  /** Returns the sum of each column. */
  double[] columnSums(Matrix x);

  /** Multiplies each column by its finite factor. */
  void scaleColumns(double[] factors, Matrix x);
}
