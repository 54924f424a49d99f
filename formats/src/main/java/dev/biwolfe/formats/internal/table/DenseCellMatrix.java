package dev.biwolfe.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Rows with every cell stored, in chunks that are never copied to grow. */
public final class DenseCellMatrix implements CellMatrix {
  /** A little under 4 MB, so that a chunk fills whole regions of the heap. */
  private static final int CHUNK = (1 << 19) - 4;

  private final int columns;
  private final int rowsInChunk;
  private final List<double[]> chunks = new ArrayList<>();
  private int rows;

  public DenseCellMatrix(int columns) {
    this.columns = columns;
    this.rowsInChunk = Math.max(1, CHUNK / Math.max(1, columns));
  }

  /** Appends a row of zeros, to be filled through {@link #chunk} and {@link #offset}. */
  public int addRow() {
    if (rows % rowsInChunk == 0) {
      chunks.add(new double[rowsInChunk * columns]);
    }
    return rows++;
  }

  @Override
  public void addRow(int[] entryColumns, double[] values, int count) {
    int row = addRow();
    for (int i = 0; i < count; i++) {
      chunk(row)[offset(row) + entryColumns[i]] = values[i];
    }
  }

  public double[] chunk(int row) {
    return chunks.get(Objects.checkIndex(row, rows) / rowsInChunk);
  }

  public int offset(int row) {
    return row % rowsInChunk * columns;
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
    return (long) rows * columns;
  }

  @Override
  public void copyRow(int row, double[] into, int offset) {
    System.arraycopy(chunk(row), offset(row), into, offset, columns);
  }

  @Override
  public int copyEntries(int row, int[] entryColumns, double[] values, int offset) {
    double[] chunk = chunk(row);
    int start = offset(row);
    int at = offset;
    for (int column = 0; column < columns; column++) {
      if (chunk[start + column] != 0) {
        entryColumns[at] = column;
        values[at++] = chunk[start + column];
      }
    }
    return at - offset;
  }

  @Override
  public void discard() {
    chunks.clear();
  }
}
