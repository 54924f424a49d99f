package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.distill.Features;

/** Features as one array a row. */
public final class DenseFeatures implements Features {
  private final double[][] rows;
  private final int columns;

  public DenseFeatures(double[][] rows) {
    this.rows = rows;
    columns = rows.length == 0 ? 0 : rows[0].length;
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != columns) {
        throw new IllegalArgumentException(
            "row " + row + " has " + rows[row].length + " features, but row 0 has " + columns);
      }
    }
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public long entryCount() {
    return (long) rows.length * columns;
  }

  @Override
  public int copyEntries(int row, int[] entryColumns, double[] values) {
    int count = 0;
    for (int column = 0; column < columns; column++) {
      if (rows[row][column] != 0) {
        entryColumns[count] = column;
        values[count++] = rows[row][column];
      }
    }
    return count;
  }

  @Override
  public void copyRow(int row, double[] values) {
    System.arraycopy(rows[row], 0, values, 0, columns);
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }
}
