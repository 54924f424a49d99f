package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.random.RandomGenerator;

/**
 * Makes points of encoded rows. A wide table is projected at random, which nearly keeps distances.
 * A point ends in its squared length and a 1, so that one product gives distances.
 */
public final class Embedding implements Buffer {

  private final Backend backend;
  private final Matrix projection;

  public Embedding(LoadedRows like, RandomGenerator random) {
    backend = like.context().backend();
    int columns = like.columns();
    boolean exact = !like.switches().take(DistillPolicy.PROJECTED_DISTANCES, columns);
    int width =
        exact
            ? columns
            : Math.max(
                DistillPolicy.NARROWEST_PROJECTION,
                Math.min(
                    DistillPolicy.WIDEST_PROJECTION, DistillPolicy.PROJECTION_ENTRIES / columns));
    double[] entries = new double[Math.multiplyExact(columns, width + 2)];
    double size = 1 / Math.sqrt(width);
    for (int row = 0; row < columns; row++) {
      for (int k = 0; k < width; k++) {
        entries[row * (width + 2) + k] =
            exact ? (row == k ? 1 : 0) : random.nextBoolean() ? size : -size;
      }
    }
    projection = backend.matrix(columns, width + 2);
    projection.upload(entries);
  }

  /** Returns the points of some rows. */
  public TableData.Dense of(LoadedRows all, int[] rows) {
    try (LoadedRows chosen = all.select(rows);
        Matrix points = backend.matrix(rows.length, projection.columns())) {
      chosen.multiply(projection, points);
      double[] values = points.toArray();
      int width = points.columns();
      for (int at = 0; at < values.length; at += width) {
        values[at + width - 2] = Vectors.squares(values, at, at + width - 2);
        values[at + width - 1] = 1;
      }
      return new TableData.Dense(rows.length, width, values);
    }
  }

  /**
   * Returns the squared distances, with a row for each of the first points. Rounding may leave one
   * just below 0. The caller closes them.
   */
  public Matrix squaredDistances(TableData.Dense from, TableData.Dense to) {
    double[] factors = new double[to.values().length];
    for (int point = 0; point < to.rows(); point++) {
      writeFactors(to, point, factors);
    }
    try (Table left = backend.table(from);
        Matrix right = backend.matrix(to.columns(), to.rows())) {
      right.upload(factors);
      Matrix distances = backend.matrix(from.rows(), to.rows());
      left.multiply(right, distances);
      return distances;
    }
  }

  /** Writes the column {@code (-2 y, 1, |y|²)} of a point y. */
  private static void writeFactors(TableData.Dense points, int point, double[] factors) {
    int count = points.rows();
    int width = points.columns() - 2;
    int at = point * points.columns();
    for (int k = 0; k < width; k++) {
      factors[k * count + point] = -2 * points.values()[at + k];
    }
    factors[width * count + point] = 1;
    factors[(width + 1) * count + point] = points.values()[at + width];
  }

  @Override
  public void close() {
    projection.close();
  }
}
