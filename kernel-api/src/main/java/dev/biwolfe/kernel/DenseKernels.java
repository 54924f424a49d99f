package dev.biwolfe.kernel;

import java.util.Arrays;

/**
 * What expressions need beyond {@link Matrix}'s own methods: products of two matrices, changes of
 * layout, and functions that keep their digits at extreme arguments. Outputs are separate from
 * inputs.
 */
public interface DenseKernels {
  /** Writes {@code a b}. */
  void multiply(Matrix a, Matrix b, Matrix out);

  /** Writes the product of a's transpose and b. */
  void multiplyTransposed(Matrix a, Matrix b, Matrix out);

  /** Writes the transpose of x. */
  void transpose(Matrix x, Matrix out);

  /**
   * Copies {@code count} consecutive entries between matrices of any shapes, and leaves the rest of
   * the output. Entries are numbered row by row.
   */
  void copyEntries(Matrix x, int from, Matrix out, int at, int count);

  /** Sets every entry t to log(1 + t). */
  void log1p(Matrix x);

  /** Sets every entry t to exp(t) - 1. */
  void expm1(Matrix x);

  /** Writes the logarithm of each row's sum of exponentials to a vector, without overflow. */
  void logSumExp(Matrix scores, Matrix out);

  /** Writes each row's largest entry to a vector. The entries are no NaNs. */
  default void rowMaxima(Matrix x, Matrix out) {
    Structure.require(
        out != x && out.rows() == x.rows() && out.columns() == 1,
        "the maxima need a vector of their own, with an entry for each row");
    double[] values = x.toArray();
    double[] maxima = new double[x.rows()];
    Arrays.setAll(
        maxima,
        row ->
            Arrays.stream(values, row * x.columns(), (row + 1) * x.columns()).max().orElseThrow());
    out.upload(maxima);
  }
}
