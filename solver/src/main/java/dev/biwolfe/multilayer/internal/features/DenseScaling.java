package dev.biwolfe.multilayer.internal.features;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.BitSet;
import java.util.Optional;

/** Turns dense features into z-scores over the root of their number, so rows have length 1. */
public final class DenseScaling {
  private DenseScaling() {}

  /** Scales the rows in place, or returns them as sparse ones if they are word counts. */
  public static TableData prepare(TableData.Dense table, BitSet described, Blocks blocks) {
    Optional<TableData.Sparse> counts =
        compressed(table, described).filter(SparseScaling::areCounts);
    if (counts.isPresent()) {
      return counts.get();
    }
    toZScores(table, 1 / Math.sqrt(table.columns()), blocks);
    return table;
  }

  /** Gives each column the mean 0 and this deviation, in place. A missing value becomes 0. */
  public static void toZScores(TableData.Dense table, double deviation, Blocks blocks) {
    int columns = table.columns();
    double[] values = table.values();
    ColumnMoments moments = new ColumnMoments(columns);
    // Each block has moments of its own, so a wide table has fewer.
    blocks
        .map(
            table.rows(),
            values.length / (1 + columns / 1024),
            (from, to) -> moments(table, from, to))
        .forEach(moments::add);
    double[] means = new double[columns];
    double[] scales = new double[columns];
    for (int column = 0; column < columns; column++) {
      means[column] = moments.mean(column);
      scales[column] = deviation * moments.inverseDeviation(column);
    }
    blocks.forEach(
        table.rows(),
        values.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            scaleRow(values, row * columns, means, scales);
          }
        });
  }

  private static void scaleRow(double[] values, int at, double[] means, double[] scales) {
    for (int column = 0; column < means.length; column++) {
      double value = values[at + column];
      values[at + column] = Double.isNaN(value) ? 0 : (value - means[column]) * scales[column];
    }
  }

  private static ColumnMoments moments(TableData.Dense table, int from, int to) {
    int columns = table.columns();
    ColumnMoments moments = new ColumnMoments(columns);
    for (int row = from; row < to; row++) {
      moments.addRow(table.values(), row * columns);
    }
    return moments;
  }

  /** Returns the cells that are not 0, if they are few and only whole rows are missing. */
  private static Optional<TableData.Sparse> compressed(TableData.Dense table, BitSet described) {
    int columns = table.columns();
    double[] values = table.values();
    int most = (int) (LayersPolicy.MOST_FILLED * values.length);
    int[] starts = new int[table.rows() + 1];
    for (int row = 0; row < table.rows(); row++) {
      starts[row + 1] = starts[row];
      for (int at = row * columns; described.get(row) && at < (row + 1) * columns; at++) {
        starts[row + 1] += values[at] == 0 ? 0 : 1;
        if (!(values[at] >= 0 && values[at] < Double.POSITIVE_INFINITY) || starts[row + 1] > most) {
          return Optional.empty();
        }
      }
    }
    int[] entryColumns = new int[starts[table.rows()]];
    double[] entryValues = new double[entryColumns.length];
    for (int at = 0, entry = 0; entry < entryColumns.length; at++) {
      if (values[at] > 0) {
        entryColumns[entry] = at % columns;
        entryValues[entry++] = values[at];
      }
    }
    return Optional.of(
        new TableData.Sparse(starts, entryColumns, entryValues, new double[columns]));
  }
}
