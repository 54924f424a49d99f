package dev.biwolfe.distill.internal.geometry;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Makes points of encoded rows. A wide table is projected at random, which nearly keeps distances.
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
    double[] entries = new double[Math.multiplyExact(columns, width)];
    double size = 1 / Math.sqrt(width);
    Arrays.setAll(
        entries,
        at -> exact ? (at / width == at % width ? 1 : 0) : random.nextBoolean() ? size : -size);
    projection = backend.matrix(columns, width);
    projection.upload(entries);
  }

  /** Returns the points of some rows. */
  public TableData.Dense of(LoadedRows all, int[] rows) {
    try (LoadedRows chosen = all.select(rows);
        Matrix points = backend.matrix(rows.length, projection.columns())) {
      chosen.multiply(projection, points);
      return new TableData.Dense(rows.length, points.columns(), points.toArray());
    }
  }

  /** Returns the squared distances, with a row for each of the first points. */
  public double[] squaredDistances(TableData.Dense from, TableData.Dense to) {
    int width = to.columns();
    int count = to.rows();
    double[] transposed = new double[to.values().length];
    Arrays.setAll(transposed, at -> -2 * to.values()[at % count * width + at / count]);
    double[] distances = new double[Math.multiplyExact(from.rows(), count)];
    try (Table left = backend.table(from);
        Matrix right = backend.matrix(width, count);
        Matrix product = backend.matrix(from.rows(), count)) {
      right.upload(transposed);
      left.multiply(right, product);
      product.download(distances);
    }
    double[] fromSquares = squares(from);
    double[] toSquares = squares(to);
    Blocks.of(backend)
        .forEach(
            fromSquares.length,
            distances.length,
            (first, end) -> {
              for (int row = first; row < end; row++) {
                addSquares(distances, row * count, fromSquares[row], toSquares);
              }
            });
    return distances;
  }

  private static void addSquares(double[] distances, int at, double own, double[] others) {
    for (int i = 0; i < others.length; i++) {
      distances[at + i] = Math.abs(distances[at + i] + own + others[i]);
    }
  }

  private static double[] squares(TableData.Dense points) {
    double[] squares = new double[points.rows()];
    for (int row = 0, at = 0; row < squares.length; row++) {
      for (int column = 0; column < points.columns(); column++, at++) {
        squares[row] += points.values()[at] * points.values()[at];
      }
    }
    return squares;
  }

  @Override
  public void close() {
    projection.close();
  }
}
