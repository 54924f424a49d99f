package dev.biwolfe.formats.internal.tables;

import java.util.Arrays;
import java.util.Objects;

/** Rows with only the cells stored that are not 0. */
public final class SparseCellMatrix implements CellMatrix {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 16;

  private int[] starts = new int[16];
  private int[] entryColumns = new int[64];
  private double[] entryValues = new double[64];
  private int rows;
  private int columns;

  public SparseCellMatrix(int columns) {
    this.columns = columns;
  }

  /** Sets the width, and makes what was added as column {@code first} the column 0. */
  public void frame(int first, int width) {
    columns = width;
    for (int at = 0; at < starts[rows]; at++) {
      entryColumns[at] -= first;
    }
  }

  @Override
  public void addRow(int[] rowColumns, double[] values, int count) {
    long end = (long) starts[rows] + count;
    if (end > MOST_ENTRIES) {
      throw new OutOfMemoryError("a sparse table has more entries than an array can hold");
    }
    if (end > entryColumns.length) {
      int capacity = (int) Math.min(end + end / 2, MOST_ENTRIES);
      entryColumns = Arrays.copyOf(entryColumns, capacity);
      entryValues = Arrays.copyOf(entryValues, capacity);
    }
    if (rows + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    int at = starts[rows];
    for (int i = 0; i < count; i++) {
      if (values[i] != 0) {
        entryColumns[at] = rowColumns[i];
        entryValues[at++] = values[i];
      }
    }
    starts[++rows] = at;
  }

  /** Sorts the entries of one row by column, and returns a column that occurs twice, or -1. */
  public static int sort(int[] columns, double[] values, int count) {
    int rising = 1;
    while (rising < count && columns[rising - 1] < columns[rising]) {
      rising++;
    }
    if (rising >= count) {
      return -1;
    }
    long[] order = new long[count];
    Arrays.setAll(order, i -> (long) columns[i] << 32 | i);
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOf(values, count);
    for (int i = 0; i < count; i++) {
      columns[i] = (int) (order[i] >>> 32);
      values[i] = unsorted[(int) order[i]];
      if (i > 0 && columns[i] == columns[i - 1]) {
        return columns[i];
      }
    }
    return -1;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public long stored() {
    return starts[rows];
  }

  @Override
  public void copyRow(int row, double[] into, int offset) {
    Arrays.fill(into, offset, offset + columns, 0);
    for (int at = starts[Objects.checkIndex(row, rows)]; at < starts[row + 1]; at++) {
      into[offset + entryColumns[at]] = entryValues[at];
    }
  }

  @Override
  public int copyEntries(int row, int[] intoColumns, double[] intoValues, int offset) {
    int start = starts[Objects.checkIndex(row, rows)];
    int count = starts[row + 1] - start;
    System.arraycopy(entryColumns, start, intoColumns, offset, count);
    System.arraycopy(entryValues, start, intoValues, offset, count);
    return count;
  }

  @Override
  public void discard() {
    entryColumns = new int[0];
    entryValues = new double[0];
  }
}
