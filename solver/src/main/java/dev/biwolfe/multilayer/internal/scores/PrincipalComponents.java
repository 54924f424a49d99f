package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.spectrum.LeadingSpectrum;
import dev.biwolfe.internal.spectrum.Spectrum;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Projects a centred table on its directions of most variance, found by subspace iteration. A table
 * with no more columns than are asked for stays as it is.
 */
final class PrincipalComponents {

  /** A direction that keeps less of its length beside the earlier ones is rounding. */
  private static final double DEPENDENT = 1e-10;

  private static final int BATCH = 1 << 13;

  private PrincipalComponents() {}

  /** Returns each row's coordinates along at most so many directions, and then some zeros. */
  static TableData.Dense of(ScoreInputs inputs, Table table, int most, int zeros) {
    Backend backend = inputs.backend();
    int width = Math.min(most, table.columns());
    double[] directions =
        new SplittableRandom(0).doubles((long) table.columns() * width, -1, 1).toArray();
    if (width < table.columns()) {
      try (Table sample = table.select(sample(table, inputs.switches()))) {
        iterate(backend, sample, directions, width);
      }
      directions = separated(directions, width);
    } else {
      Arrays.setAll(directions, at -> at / width == at % width ? 1 : 0);
    }
    orthonormalize(directions, width);
    double[] padded = new double[Math.multiplyExact(table.columns(), width + zeros)];
    for (int row = 0; row < table.columns(); row++) {
      System.arraycopy(directions, row * width, padded, row * (width + zeros), width);
    }
    try (Matrix basis = backend.matrix(table.columns(), width + zeros)) {
      basis.upload(padded);
      return coordinates(backend, table, basis);
    }
  }

  /** Multiplies a batch of rows at a time, so that the whole product exists only once. */
  private static TableData.Dense coordinates(Backend backend, Table table, Matrix basis) {
    int width = basis.columns();
    double[] all = new double[Math.multiplyExact(table.rows(), width)];
    int[] batch = new int[Math.min(BATCH, table.rows())];
    double[] part = new double[batch.length * width];
    try (Matrix product = backend.matrix(batch.length, width)) {
      for (int next = 0; next < table.rows(); next += batch.length) {
        int first = Math.min(next, table.rows() - batch.length);
        Arrays.setAll(batch, i -> first + i);
        try (Table rows = table.select(batch)) {
          rows.multiply(basis, product);
        }
        product.download(part);
        System.arraycopy(part, 0, all, first * width, part.length);
      }
    }
    return new TableData.Dense(table.rows(), width, all);
  }

  private static int[] sample(Table table, Switches switches) {
    long least = LayersPolicy.ROWS_PER_FEATURE * table.columns();
    return Vectors.evenSample(
        table.rows(), switches.cap(LayersPolicy.SAMPLED_COMPONENTS, table.rows(), least));
  }

  private static void iterate(Backend backend, Table rows, double[] directions, int width) {
    try (Matrix basis = backend.matrix(rows.columns(), width);
        Matrix projected = backend.matrix(rows.rows(), width)) {
      for (int iteration = 0; iteration < LayersPolicy.COMPONENT_ITERATIONS; iteration++) {
        orthonormalize(directions, width);
        basis.upload(directions);
        rows.multiply(basis, projected);
        rows.multiplyTransposed(projected, basis);
        basis.download(directions);
      }
    }
  }

  /** Turns the latest products into their singular vectors, which are nearer single components. */
  private static double[] separated(double[] matrix, int width) {
    double[] gram = new double[width * width];
    for (int column = 0; column < width; column++) {
      double[] overlaps = overlaps(matrix, width, column);
      for (int other = 0; other <= column; other++) {
        gram[column * width + other] = overlaps[other];
        gram[other * width + column] = overlaps[other];
      }
    }
    List<Spectrum.Part> axes = new LeadingSpectrum(width, width, true).ofLowRank(gram).parts();
    double[] turned = new double[matrix.length];
    for (int k = 0; k < axes.size(); k++) {
      double[] axis = axes.get(k).left();
      for (int row = 0; row < matrix.length; row += width) {
        for (int column = 0; column < width; column++) {
          turned[row + k] += matrix[row + column] * axis[column];
        }
      }
    }
    return turned;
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
