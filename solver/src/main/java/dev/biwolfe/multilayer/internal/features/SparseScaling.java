package dev.biwolfe.multilayer.internal.features;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.graph.PrefixSums;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;

/** Scales sparse features to centred rows of about length 1, and keeps them sparse. */
public final class SparseScaling {

  private SparseScaling() {}

  /** Returns whether the columns are many, mostly 0, never negative and in one unit. */
  public static boolean areCounts(TableData.Sparse table) {
    double[] values = table.entryValues();
    if (table.columns() < LayersPolicy.FEWEST_WORDS
        || values.length > LayersPolicy.MOST_FILLED * table.rows() * table.columns()
        || Arrays.stream(values).anyMatch(value -> value < 0)) {
      return false;
    }
    double[] squares = new double[table.columns()];
    for (int k = 0; k < values.length; k++) {
      squares[table.entryColumns()[k]] += values[k] * values[k];
    }
    Arrays.sort(squares);
    double largest =
        Arrays.stream(squares, squares.length - LayersPolicy.DOMINANT_COLUMNS, squares.length)
            .sum();
    return largest < LayersPolicy.DOMINANT_SHARE * Arrays.stream(squares).sum();
  }

  /** Returns word counts by inverse document frequency in unit rows, and others as z-scores. */
  public static TableData.Sparse scaled(TableData.Sparse given) {
    boolean counts = areCounts(given);
    TableData.Sparse table = withoutEmptyColumns(given);
    int[] columns = table.entryColumns();
    double[] scales = counts ? rarities(table) : inverseDeviations(table);
    double[] values = new double[columns.length];
    Arrays.setAll(values, k -> table.entryValues()[k] * scales[columns[k]]);
    for (int row = 0; counts && row < table.rows(); row++) {
      toUnitLength(values, table.rowStarts()[row], table.rowStarts()[row + 1]);
    }
    double[] centre = new double[table.columns()];
    for (int k = 0; k < values.length; k++) {
      centre[columns[k]] += values[k] / table.rows();
    }
    return new TableData.Sparse(table.rowStarts(), columns, values, centre);
  }

  /** Each column takes a row of every regression's weights, whether or not it has an entry. */
  private static TableData.Sparse withoutEmptyColumns(TableData.Sparse table) {
    int[] numbers = new int[table.columns() + 1];
    Arrays.stream(table.entryColumns()).forEach(column -> numbers[column + 1] = 1);
    PrefixSums.accumulate(numbers);
    int used = Math.max(1, numbers[table.columns()]);
    return used == table.columns()
        ? table
        : new TableData.Sparse(
            table.rowStarts(),
            Arrays.stream(table.entryColumns()).map(column -> numbers[column]).toArray(),
            table.entryValues(),
            new double[used]);
  }

  private static double[] rarities(TableData.Sparse table) {
    double[] rarities = new double[table.columns()];
    for (int k = 0; k < table.entryValues().length; k++) {
      rarities[table.entryColumns()[k]] += Math.signum(table.entryValues()[k]);
    }
    Arrays.setAll(rarities, column -> 1 + Math.log((1.0 + table.rows()) / (1 + rarities[column])));
    return rarities;
  }

  private static double[] inverseDeviations(TableData.Sparse table) {
    ColumnMoments moments = new ColumnMoments(table.columns());
    for (int k = 0; k < table.entryValues().length; k++) {
      moments.add(table.entryColumns()[k], table.entryValues()[k], 1);
    }
    moments.fillWithZeros(table.rows());
    double[] scales = new double[table.columns()];
    Arrays.setAll(scales, moments::inverseDeviation);
    double root = Math.sqrt((double) Math.max(1, Arrays.stream(scales).filter(s -> s > 0).count()));
    Arrays.setAll(scales, column -> scales[column] / root);
    return scales;
  }

  private static void toUnitLength(double[] values, int from, int to) {
    double squares = 0;
    for (int k = from; k < to; k++) {
      squares += values[k] * values[k];
    }
    double length = Math.sqrt(squares);
    for (int k = from; length > 0 && k < to; k++) {
      values[k] /= length;
    }
  }
}
