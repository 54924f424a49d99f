package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.SplittableRandom;

/**
 * Projects a centred table on its directions of most variance, found by subspace iteration. A ridge
 * regression does not see which orthonormal basis of them is taken.
 */
final class PrincipalComponents {
  private static final int ITERATIONS = 6;

  /** A direction that keeps less of its length beside the earlier ones is rounding. */
  private static final double DEPENDENT = 1e-10;

  private PrincipalComponents() {}

  /** Returns each row's coordinates along at most so many directions. */
  static TableData.Dense of(Backend backend, Table table, int most) {
    int width = Math.min(most, table.columns());
    double[] directions =
        new SplittableRandom(0).doubles((long) table.columns() * width, -1, 1).toArray();
    try (Matrix basis = backend.matrix(table.columns(), width);
        Matrix projected = backend.matrix(table.rows(), width)) {
      for (int left = width < table.columns() ? ITERATIONS : 0; left >= 0; left--) {
        orthonormalize(directions, width);
        basis.upload(directions);
        table.multiply(basis, projected);
        if (left > 0) {
          table.multiplyTransposed(projected, basis);
          basis.download(directions);
        }
      }
      return new TableData.Dense(table.rows(), width, projected.toArray());
    }
  }

  /** Gram-Schmidt on the columns, with each projection taken twice for accuracy. */
  private static void orthonormalize(double[] matrix, int width) {
    for (int column = 0; column < width; column++) {
      double before = project(matrix, width, column);
      project(matrix, width, column);
      double after = overlaps(matrix, width, column)[column];
      double scale = after > DEPENDENT * DEPENDENT * before ? 1 / Math.sqrt(after) : 0;
      for (int at = column; at < matrix.length; at += width) {
        matrix[at] *= scale;
      }
    }
  }

  /** Removes the earlier columns from one, and returns its squared length before. */
  private static double project(double[] matrix, int width, int column) {
    double[] overlaps = overlaps(matrix, width, column);
    for (int row = 0; row < matrix.length; row += width) {
      for (int earlier = 0; earlier < column; earlier++) {
        matrix[row + column] -= overlaps[earlier] * matrix[row + earlier];
      }
    }
    return overlaps[column];
  }

  /** Returns the dot products of a column with the earlier ones and itself. */
  private static double[] overlaps(double[] matrix, int width, int column) {
    double[] overlaps = new double[column + 1];
    for (int row = 0; row < matrix.length; row += width) {
      for (int other = 0; other <= column; other++) {
        overlaps[other] += matrix[row + column] * matrix[row + other];
      }
    }
    return overlaps;
  }
}
