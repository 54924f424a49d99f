package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Condenses any number of regression rows into one more than they have columns, on which every
 * model has the same mean squared error. They are the Cholesky factor of the Gram matrix of the
 * rows with their targets.
 */
final class CondensedRows {

  private static final int CHUNK = 4096;

  /** A column with a smaller share of its squares left depends on the earlier ones. */
  private static final double DEPENDENT = 1e-11;

  private CondensedRows() {}

  /** Returns the condensed rows, which the caller closes. Each part has its share of the mean. */
  static LoadedRows of(List<LoadedRows> parts, double... shares) {
    int columns = parts.get(0).columns();
    int size = columns + 1;
    double[] gram = new double[size * size];
    for (int i = 0; i < parts.size(); i++) {
      LoadedRows part = parts.get(i);
      for (int from = 0; from < part.count(); from += CHUNK) {
        int[] rows = IntStream.range(from, Math.min(part.count(), from + CHUNK)).toArray();
        try (LoadedRows chunk = part.select(rows)) {
          addGram(chunk, shares[i] / part.count(), gram);
        }
      }
    }
    factor(gram, size);
    double scale = Math.sqrt(size);
    double[] cells = new double[size * columns];
    double[] targets = new double[size];
    Arrays.setAll(cells, at -> at % columns < at / columns ? 0 : scale * gram[at + at / columns]);
    Arrays.setAll(targets, row -> scale * gram[row * size + columns]);
    return new LoadedRows(
        parts.get(0).context(), new TableData.Dense(size, columns, cells), targets);
  }

  /** Adds the upper triangle of the Gram matrix, in which the targets are the last column. */
  private static void addGram(LoadedRows rows, double weight, double[] gram) {
    Backend backend = rows.context().backend();
    int columns = rows.columns();
    try (Matrix square = backend.matrix(columns, columns);
        Matrix cells = backend.matrix(rows.count(), columns);
        Matrix withTargets = rows.newModel()) {
      square.upload(
          IntStream.range(0, columns * columns)
              .mapToDouble(at -> at % (columns + 1) == 0 ? 1 : 0)
              .toArray());
      rows.multiply(square, cells);
      rows.multiplyTransposed(cells, square);
      rows.multiplyTransposed(rows.targetVector(), withTargets);
      double[] products = square.toArray();
      double[] last = withTargets.toArray();
      for (int row = 0; row < columns; row++) {
        for (int column = row; column < columns; column++) {
          gram[row * (columns + 1) + column] += weight * products[row * columns + column];
        }
        gram[row * (columns + 1) + columns] += weight * last[row];
      }
      gram[gram.length - 1] += weight * rows.targetVector().dot(rows.targetVector());
    }
  }

  /** Overwrites the upper triangle with R, where RᵀR is the matrix. */
  private static void factor(double[] gram, int size) {
    double[] squares = IntStream.range(0, size).mapToDouble(i -> gram[i * size + i]).toArray();
    for (int pivot = 0; pivot < size; pivot++) {
      int at = pivot * size;
      double scale =
          gram[at + pivot] > DEPENDENT * squares[pivot] ? 1 / Math.sqrt(gram[at + pivot]) : 0;
      for (int column = pivot; column < size; column++) {
        gram[at + column] *= scale;
      }
      for (int row = pivot + 1; row < size; row++) {
        for (int column = row; column < size; column++) {
          gram[row * size + column] -= gram[at + row] * gram[at + column];
        }
      }
    }
  }
}
