package dev.biwolfe.multilayer.internal.features;

/**
 * The mean and deviation of each column. The sums are taken about a column's first value, so that a
 * large offset costs no digits and a constant column has exactly no spread.
 */
final class ColumnMoments {
  private final double[] origins;
  private final double[] counts;
  private final double[] sums;
  private final double[] squares;

  ColumnMoments(int columns) {
    origins = new double[columns];
    counts = new double[columns];
    sums = new double[columns];
    squares = new double[columns];
  }

  /** Adds the cells of a row that are not missing. */
  void addRow(double[] values, int at) {
    for (int column = 0; column < origins.length; column++) {
      if (!Double.isNaN(values[at + column])) {
        add(column, values[at + column], 1);
      }
    }
  }

  void add(int column, double value, double times) {
    if (counts[column] == 0) {
      origins[column] = value;
    }
    double offset = value - origins[column];
    counts[column] += times;
    sums[column] += times * offset;
    squares[column] += times * offset * offset;
  }

  /** Adds the moments of other rows. */
  void add(ColumnMoments other) {
    for (int column = 0; column < origins.length; column++) {
      if (other.counts[column] > 0) {
        add(column, other.origins[column], other.counts[column]);
        double offset = other.origins[column] - origins[column];
        sums[column] += other.sums[column];
        squares[column] += other.squares[column] + 2 * offset * other.sums[column];
      }
    }
  }

  /** Adds the zeros that sparse rows leave out. */
  void fillWithZeros(int rows) {
    for (int column = 0; column < origins.length; column++) {
      add(column, 0, rows - counts[column]);
    }
  }

  double mean(int column) {
    return origins[column] + sums[column] / Math.max(1, counts[column]);
  }

  /** Returns the sum of the squared distances from the mean. */
  double scatter(int column) {
    double scatter = squares[column] - sums[column] * sums[column] / Math.max(1, counts[column]);
    if (!Double.isFinite(scatter)) {
      throw new IllegalArgumentException(
          "feature " + (column + 1) + " has a value that is too large to square; rescale it");
    }
    return Math.max(0, scatter);
  }

  /** Returns 1 over the deviation, or 0 for a constant column. */
  double inverseDeviation(int column) {
    double scatter = scatter(column);
    return scatter > Double.MIN_NORMAL ? Math.sqrt(counts[column]) / Math.sqrt(scatter) : 0;
  }
}
