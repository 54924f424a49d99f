package dev.biwolfe.kernel;

/** The row kernels in terms of the others. Only a number for each column leaves the backend. */
record ComposedRowKernels(Backend backend) implements RowKernels {
  @Override
  public void toShares(Matrix scores, int squarings, double floor, Matrix shares) {
    shares.set(scores);
    shares.apply(Elementwise.POSITIVE_PART);
    try (Matrix sizes = backend.matrix(scores.rows(), 1);
        Matrix counts = backend.matrix(scores.rows(), 1);
        Matrix ones = ones(scores.columns())) {
      backend.dense().rowMaxima(shares, sizes);
      counts.set(sizes);
      counts.affine(1, -floor);
      counts.apply(Elementwise.POSITIVE_PART);
      counts.apply(Elementwise.SIGN);
      divideRows(shares, sizes, counts);
      for (int left = squarings; left > 0; left--) {
        shares.multiplyEntries(shares);
      }
      backend.dense().multiply(shares, ones, sizes);
      divideRows(shares, sizes, counts);
    }
  }

  /** Divides the rows that count, which have a 1 in that vector, and clears the others. */
  private static void divideRows(Matrix x, Matrix divisors, Matrix counts) {
    counts.affine(-1, 1);
    divisors.add(1, counts);
    counts.affine(-1, 1);
    divisors.apply(Elementwise.RECIPROCAL);
    divisors.multiplyEntries(counts);
    x.multiplyEntries(divisors);
  }

  @Override
  public double[] columnSums(Matrix x) {
    try (Matrix ones = ones(x.rows());
        Matrix sums = backend.matrix(1, x.columns())) {
      backend.dense().multiplyTransposed(ones, x, sums);
      return sums.toArray();
    }
  }

  @Override
  public void scaleColumns(double[] factors, Matrix x) {
    try (Matrix ones = ones(x.rows());
        Matrix row = backend.matrix(1, x.columns());
        Matrix repeated = backend.matrix(x.rows(), x.columns())) {
      row.upload(factors);
      backend.dense().multiply(ones, row, repeated);
      x.multiplyEntries(repeated);
    }
  }

  private Matrix ones(int rows) {
    Matrix ones = backend.matrix(rows, 1);
    ones.fill(1);
    return ones;
  }
}
