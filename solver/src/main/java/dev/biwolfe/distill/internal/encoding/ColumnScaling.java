package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.distill.Features;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The mean and the population deviation of each column. A constant column's deviation is 1. */
final class ColumnScaling implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] means;
  private final double[] deviations;

  private ColumnScaling(int columns) {
    means = new double[columns];
    deviations = new double[columns];
    Arrays.fill(deviations, 1);
  }

  /** Returns the scaling that changes nothing. */
  static ColumnScaling identity(int columns) {
    return new ColumnScaling(columns);
  }

  /**
   * Measures the columns in one pass. The sums are taken about the first row, so that a large
   * offset costs no digits and a constant column has exactly no spread.
   */
  static ColumnScaling of(Features features, boolean sparse, Blocks blocks) {
    int columns = features.columns();
    double[] origin = new double[columns];
    features.copyRow(0, origin);
    List<double[][]> parts =
        features instanceof RemoteFeatures remote
            ? remote.onEachPart(part -> moments(part, 0, part.rows(), origin, sparse))
            // Each block has sums of its own, so a wide table has fewer.
            : blocks.map(
                features.rows(),
                features.entryCount() / (1 + columns / 1024),
                (from, to) -> moments(features, from, to, origin, sparse));
    double[] sums = new double[columns];
    double[] squares = new double[columns];
    for (double[][] part : parts) {
      Arrays.setAll(sums, column -> sums[column] + part[0][column]);
      Arrays.setAll(squares, column -> squares[column] + part[1][column]);
    }
    ColumnScaling scaling = new ColumnScaling(columns);
    for (int column = 0; column < columns; column++) {
      double shift = sums[column] / features.rows();
      double variance = squares[column] / features.rows() - shift * shift;
      if (!Double.isFinite(variance)) {
        throw new IllegalArgumentException(
            "column "
                + (column + 1)
                + " holds a value that is not finite or too large to square; rescale it");
      }
      scaling.means[column] = origin[column] + shift;
      scaling.deviations[column] = variance > 0 ? Math.sqrt(variance) : 1;
    }
    return scaling;
  }

  /** Returns the sums, and then the sums of squares. */
  private static double[][] moments(
      Features features, int from, int to, double[] origin, boolean sparse) {
    double[][] moments = new double[2][origin.length];
    if (sparse) {
      sumEntries(features, from, to, origin, moments[0], moments[1]);
    } else {
      sumRows(features, from, to, origin, moments[0], moments[1]);
    }
    return moments;
  }

  private static void sumRows(
      Features features, int from, int to, double[] origin, double[] sums, double[] squares) {
    double[] values = new double[origin.length];
    for (int row = from; row < to; row++) {
      features.copyRow(row, values);
      addRow(values, origin, sums, squares);
    }
  }

  private static void addRow(double[] values, double[] origin, double[] sums, double[] squares) {
    for (int column = 0; column < values.length; column++) {
      double offset = values[column] - origin[column];
      sums[column] += offset;
      squares[column] += offset * offset;
    }
  }

  private static void sumEntries(
      Features features, int from, int to, double[] origin, double[] sums, double[] squares) {
    int[] columns = new int[origin.length];
    double[] values = new double[origin.length];
    int[] stored = new int[origin.length];
    for (int row = from; row < to; row++) {
      int count = features.copyEntries(row, columns, values);
      for (int k = 0; k < count; k++) {
        double offset = values[k] - origin[columns[k]];
        sums[columns[k]] += offset;
        squares[columns[k]] += offset * offset;
        stored[columns[k]]++;
      }
    }
    for (int column = 0; column < origin.length; column++) {
      double zeros = to - from - stored[column];
      sums[column] -= zeros * origin[column];
      squares[column] += zeros * origin[column] * origin[column];
    }
  }

  double mean(int column) {
    return means[column];
  }

  double deviation(int column) {
    return deviations[column];
  }

  /** Centres and scales a whole row in place. */
  void apply(double[] values) {
    for (int column = 0; column < means.length; column++) {
      values[column] = (values[column] - means[column]) / deviations[column];
    }
  }
}
