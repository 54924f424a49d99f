package dev.biwolfe.formats.internal.tables;

/** Rows of numbers, all of one width. */
public sealed interface CellMatrix permits DenseCellMatrix, SparseCellMatrix {
  int rows();

  int columns();

  /** Returns the number of stored cells, which is at least the number of those that are not 0. */
  long stored();

  void copyRow(int row, double[] into, int offset);

  /** Copies the cells that are not 0, in rising order, and returns their number. */
  int copyEntries(int row, int[] columns, double[] values, int offset);

  /** Appends a row from such entries. */
  void addRow(int[] columns, double[] values, int count);

  /** Frees the cells, and keeps the counts. */
  void discard();
}
