package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.LabelledTable;
import dev.biwolfe.formats.internal.tables.SparseCellMatrix;

/** One table of a run: finite features and a label for each row whose label is known. */
public final class InputTable {
  private final LabelledTable table;
  private final CellMatrix features;
  private boolean discarded;

  InputTable(LabelledTable table) {
    this.table = table;
    this.features = table.features();
  }

  /** Returns the name of the table's file, or of the first of them. */
  public String file() {
    return table.file();
  }

  /** Returns the number of rows, which is at least 1. */
  public int rows() {
    return features.rows();
  }

  /** Returns the number of features, which is the same in all tables of a run. */
  public int columns() {
    return features.columns();
  }

  /** Returns whether only the entries that are not 0 are stored. */
  public boolean isSparse() {
    return features instanceof SparseCellMatrix;
  }

  /** Returns the number of entries that are not 0 if the table is sparse, and else of all. */
  public long entryCount() {
    return features.stored();
  }

  /** Copies all features of a row, counted from 0, to {@code into} from {@code offset} on. */
  public void copyRow(int row, double[] into, int offset) {
    cells().copyRow(row, into, offset);
  }

  /**
   * Copies the features of a row that are not 0, by rising column, to both arrays from {@code
   * offset} on, and returns their number.
   */
  public int copyEntries(int row, int[] columns, double[] values, int offset) {
    return cells().copyEntries(row, columns, values, offset);
  }

  /** Frees the memory of the features. Everything but copying a row of them still works. */
  public void discardFeatures() {
    discarded = true;
    features.discard();
  }

  private CellMatrix cells() {
    if (discarded) {
      throw new IllegalStateException("the features have been discarded");
    }
    return features;
  }

  /** Returns each row's index in {@link Tables#classNames}, or -1 for a class not among them. */
  public int[] classes() {
    return table.classes();
  }

  /**
   * Returns each row's label as a number.
   *
   * @throws InputException if a label is no number
   */
  public double[] targets() {
    return table.targets();
  }

  /** Returns which data row of the file a row is, counted from 1. */
  public int rowNumber(int row) {
    return table.rowNumber(row);
  }

  /** Returns the number of data rows in the file, with those that were left out as unlabelled. */
  public int rowsInFile() {
    return table.labels().rowsInFile;
  }
}
