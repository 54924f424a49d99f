package dev.biwolfe.kernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The dense kernels of a backend that has none of its own. Every call copies through the host. */
record HostDenseKernels(Backend backend) implements DenseKernels {
  @Override
  public void multiply(Matrix a, Matrix b, Matrix out) {
    requireSeparate(out, a);
    try (Table table = asTable(a)) {
      table.multiply(b, out);
    }
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix out) {
    requireSeparate(out, a);
    try (Table table = asTable(a)) {
      table.multiplyTransposed(b, out);
    }
  }

  private Table asTable(Matrix a) {
    return backend.table(new TableData.Dense(a.rows(), a.columns(), a.toArray()));
  }

  @Override
  public void transpose(Matrix x, Matrix out) {
    requireSeparate(out, x);
    requireShape(out, x.columns(), x.rows());
    double[] values = x.toArray();
    double[] turned = new double[values.length];
    Arrays.setAll(turned, k -> values[k % x.rows() * x.columns() + k / x.rows()]);
    out.upload(turned);
  }

  @Override
  public void copyEntries(Matrix x, int from, Matrix out, int at, int count) {
    requireSeparate(out, x);
    requireEntries(x, from, count);
    requireEntries(out, at, count);
    double[] values = out.toArray();
    System.arraycopy(x.toArray(), from, values, at, count);
    out.upload(values);
  }

  @Override
  public void log1p(Matrix x) {
    apply(Math::log1p, x);
  }

  @Override
  public void expm1(Matrix x) {
    apply(Math::expm1, x);
  }

  private static void apply(DoubleUnaryOperator function, Matrix x) {
    x.upload(Arrays.stream(x.toArray()).map(function).toArray());
  }

  @Override
  public void logSumExp(Matrix scores, Matrix out) {
    requireSeparate(out, scores);
    requireShape(out, scores.rows(), 1);
    double[] values = scores.toArray();
    double[] sums = new double[scores.rows()];
    for (int row = 0; row < sums.length; row++) {
      double[] own =
          Arrays.copyOfRange(values, row * scores.columns(), (row + 1) * scores.columns());
      double largest = Arrays.stream(own).max().orElseThrow();
      sums[row] = largest + Math.log(Arrays.stream(own).map(t -> Math.exp(t - largest)).sum());
    }
    out.upload(sums);
  }

  private static void requireSeparate(Matrix out, Matrix input) {
    Structure.require(out != input, "this operation cannot use one matrix in both places");
  }

  private static void requireShape(Matrix out, int rows, int columns) {
    Structure.require(
        out.rows() == rows && out.columns() == columns,
        "the output must be " + rows + " x " + columns);
  }

  private static void requireEntries(Matrix matrix, int first, int count) {
    Structure.require(
        first >= 0 && count >= 0 && (long) first + count <= (long) matrix.rows() * matrix.columns(),
        "the entries lie outside the matrix");
  }
}
