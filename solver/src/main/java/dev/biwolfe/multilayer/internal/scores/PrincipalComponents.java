package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.spectrum.LeadingSpectrum;
import dev.biwolfe.internal.spectrum.Spectrum;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Projects a centred table on its directions of most variance, found by subspace iteration. A table
 * with no more columns than are asked for stays as it is.
 */
final class PrincipalComponents {

  /** A direction that keeps less of its length beside the earlier ones is rounding. */
  private static final double DEPENDENT = 1e-10;

  private PrincipalComponents() {}

  /** Returns each row's coordinates along at most so many directions, and then some zeros. */
  static TableData.Dense of(ScoreInputs inputs, Table table, int most, int zeros) {
    int columns = table.columns();
    int width = Math.min(most, columns);
    double[] padded = new double[Math.multiplyExact(columns, width + zeros)];
    if (width == columns) {
      IntStream.range(0, width).forEach(column -> padded[column * (width + zeros + 1)] = 1);
    } else {
      write(directions(inputs, table, width), padded, width + zeros);
    }
    try (Matrix basis = inputs.backend().matrix(columns, width + zeros);
        Matrix projected = inputs.backend().matrix(table.rows(), width + zeros)) {
      basis.upload(padded);
      table.multiply(basis, projected);
      return new TableData.Dense(table.rows(), width + zeros, projected.toArray());
    }
  }

  private static List<double[]> directions(ScoreInputs inputs, Table table, int width) {
    long least = LayersPolicy.ROWS_PER_FEATURE * table.columns();
    long size =
        least >= table.rows()
            ? table.rows()
            : Math.max(least, inputs.switches().cap(LayersPolicy.SAMPLED_COMPONENTS, table.rows()));
    double[] matrix =
        new SplittableRandom(0).doubles((long) table.columns() * width, -1, 1).toArray();
    try (Table sample = table.select(Vectors.evenSample(table.rows(), (int) size));
        Matrix basis = inputs.backend().matrix(table.columns(), width);
        Matrix projected = inputs.backend().matrix(sample.rows(), width)) {
      for (int iteration = 0; iteration < LayersPolicy.COMPONENT_ITERATIONS; iteration++) {
        write(orthonormal(columns(matrix, width)), matrix, width);
        basis.upload(matrix);
        sample.multiply(basis, projected);
        sample.multiplyTransposed(projected, basis);
        basis.download(matrix);
      }
    }
    return orthonormal(singularVectors(columns(matrix, width)));
  }

  /** These are closer to single components than the columns are. One beyond the rank is zeros. */
  private static List<double[]> singularVectors(List<double[]> columns) {
    int width = columns.size();
    double[] gram = new double[width * width];
    Arrays.setAll(gram, at -> Vectors.dot(columns.get(at / width), columns.get(at % width)));
    List<Spectrum.Part> axes = new LeadingSpectrum(width, width, true).ofLowRank(gram).parts();
    double[][] vectors = new double[width][columns.get(0).length];
    for (int k = 0; k < axes.size(); k++) {
      double[] axis = axes.get(k).left();
      for (int column = 0; column < width; column++) {
        Vectors.addTo(vectors[k], axis[column], columns.get(column));
      }
    }
    return List.of(vectors);
  }

  private static List<double[]> orthonormal(List<double[]> columns) {
    List<double[]> basis = new ArrayList<>();
    for (double[] column : columns) {
      double before = Vectors.dot(column, column);
      Vectors.orthogonalize(column, basis);
      double after = Vectors.dot(column, column);
      basis.add(
          Vectors.times(column, after > DEPENDENT * DEPENDENT * before ? 1 / Math.sqrt(after) : 0));
    }
    return basis;
  }

  private static List<double[]> columns(double[] matrix, int width) {
    double[][] columns = new double[width][matrix.length / width];
    for (int at = 0; at < matrix.length; at++) {
      columns[at % width][at / width] = matrix[at];
    }
    return List.of(columns);
  }

  private static void write(List<double[]> columns, double[] matrix, int width) {
    for (int at = 0; at < matrix.length; at++) {
      matrix[at] = at % width < columns.size() ? columns.get(at % width)[at / width] : 0;
    }
  }
}
