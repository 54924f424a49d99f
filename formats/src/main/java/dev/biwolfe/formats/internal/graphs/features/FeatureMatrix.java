package dev.biwolfe.formats.internal.graphs.features;

import dev.biwolfe.formats.internal.binary.arrays.DenseArray;
import dev.biwolfe.formats.internal.binary.arrays.EntryVisitor;
import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.tables.NumberedNames;
import dev.biwolfe.formats.internal.tables.SparseCellMatrix;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.function.Consumer;

/** Features as a matrix of numbers with a row for each node. A NaN becomes its column's mean. */
public final class FeatureMatrix {
  private final SourceFile source;
  private final GraphDraft graph;
  private final int rows;
  private final int columns;
  private final double[] sums;
  private final int[] missing;

  public FeatureMatrix(long rows, long columns, SourceFile source, GraphDraft graph) {
    if (rows < 1 || columns < 1) {
      throw source.error(0, "the matrix is empty", "save a row of features for each node");
    }
    SizeLimit.NODES.check(rows, source, 0);
    SizeLimit.FEATURES.check(columns, source, 0);
    HeapGuard.require(12.0 * (rows + columns), "its rows and columns", source);
    this.source = source;
    this.graph = graph;
    this.rows = (int) rows;
    this.columns = (int) columns;
    sums = new double[this.columns];
    missing = new int[this.columns];
  }

  public MatchedFeatures dense(DenseArray cells) {
    HeapGuard.require((double) Double.BYTES * rows * columns, "its rows", source);
    for (int row = 0; row < rows; row++) {
      countRow(cells, row);
    }
    DenseCellMatrix matrix = new DenseCellMatrix(columns);
    double[] values = new double[columns];
    for (int row = 0; row < rows; row++) {
      copyRow(cells, row, values);
      matrix.addRow(values);
    }
    return match(matrix);
  }

  private void countRow(DenseArray cells, int row) {
    for (int column = 0; column < columns; column++) {
      count(row, column, cells.number(row, column));
    }
  }

  private void copyRow(DenseArray cells, int row, double[] into) {
    for (int column = 0; column < columns; column++) {
      into[column] = imputed(column, cells.number(row, column));
    }
  }

  /** Takes entries in any order, which are listed twice. Those of one cell add up. */
  public MatchedFeatures sparse(Consumer<EntryVisitor> entries) {
    return match(cells(entries));
  }

  SparseCellMatrix cells(Consumer<EntryVisitor> entries) {
    int[] ends = new int[rows + 1];
    entries.accept(
        (row, column, value) -> {
          ends[row + 1]++;
          count(row, column, value);
        });
    int longest = Arrays.stream(ends).max().orElseThrow();
    for (int row = 0; row < rows; row++) {
      ends[row + 1] = Math.addExact(ends[row + 1], ends[row]);
    }
    // An entry's column stands above its place among the values, so sorting a row keeps them
    // paired.
    long[] keys = new long[ends[rows]];
    double[] values = new double[keys.length];
    entries.accept(
        (row, column, value) -> {
          int at = ends[row]++;
          keys[at] = (long) column << 32 | at;
          values[at] = imputed(column, value);
        });
    SparseCellMatrix matrix = new SparseCellMatrix(columns);
    int[] rowColumns = new int[longest];
    double[] rowValues = new double[longest];
    for (int row = 0, at = 0; row < rows; row++) {
      Arrays.sort(keys, at, ends[row]);
      int count = 0;
      for (; at < ends[row]; at++) {
        int column = (int) (keys[at] >>> 32);
        if (count == 0 || rowColumns[count - 1] != column) {
          rowColumns[count] = column;
          rowValues[count++] = 0;
        }
        rowValues[count - 1] += values[(int) keys[at]];
      }
      matrix.addRow(rowColumns, rowValues, count);
    }
    return matrix;
  }

  private void count(int row, int column, double value) {
    if (Double.isFinite(value)) {
      sums[column] += value;
    } else if (Double.isNaN(value)) {
      missing[column]++;
    } else {
      throw source.error(
          0,
          "the value in row " + (row + 1) + " and column " + (column + 1) + " is infinite",
          "correct it, or save NaN if it is unknown");
    }
  }

  private double imputed(int column, double value) {
    return Double.isNaN(value) ? sums[column] / Math.max(1, rows - missing[column]) : value;
  }

  private MatchedFeatures match(CellMatrix matrix) {
    long cells = Arrays.stream(missing).asLongStream().sum();
    if (cells > 0) {
      graph.notes.add(
          source.fileName(),
          "imputed " + MessageText.count(cells, "missing cell") + " with the column's mean");
    }
    return FeatureMatcher.inOrder(new NumberedNames(1, columns), matrix, source, graph);
  }
}
