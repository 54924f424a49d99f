package dev.biwolfe.formats.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Rows with every cell stored, in chunks that are never copied to grow. */
public final class DenseCellMatrix implements CellMatrix {
  /** A little under 2 MB of ints, so that a chunk fills whole regions of the heap. */
  private static final int CHUNK = (1 << 19) - 8;

  private final int columns;
  private final int rowsInChunk;
  private final List<CellChunk> chunks = new ArrayList<>();
  private int rows;

  public DenseCellMatrix(int columns) {
    this.columns = columns;
    this.rowsInChunk = Math.max(1, CHUNK / Math.max(1, columns));
  }

  /** Appends a copy of a row. */
  public void addRow(double[] values) {
    if (rows % rowsInChunk == 0) {
      chunks.add(new CellChunk(rowsInChunk * columns, rows > 0 && chunk(rows - 1).isWide()));
    }
    int row = rows++;
    chunk(row).append(offset(row), values);
  }

  @Override
  public void addRow(int[] entryColumns, double[] values, int count) {
    double[] row = new double[columns];
    for (int i = 0; i < count; i++) {
      row[entryColumns[i]] = values[i];
    }
    addRow(row);
  }

  public double cell(int row, int column) {
    return chunk(row).get(offset(row) + column);
  }

  private CellChunk chunk(int row) {
    return chunks.get(Objects.checkIndex(row, rows) / rowsInChunk);
  }

  private int offset(int row) {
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
    chunk(row).get(offset(row), columns, into, offset);
  }

  @Override
  public int copyEntries(int row, int[] entryColumns, double[] values, int offset) {
    CellChunk chunk = chunk(row);
    int start = offset(row);
    int at = offset;
    for (int column = 0; column < columns; column++) {
      double value = chunk.get(start + column);
      if (value != 0) {
        entryColumns[at] = column;
        values[at++] = value;
      }
    }
    return at - offset;
  }

  @Override
  public void discard() {
    chunks.clear();
  }
}
