package dev.biwolfe.distill;

import dev.biwolfe.distill.internal.encoding.DenseFeatures;
import dev.biwolfe.distill.internal.encoding.SparseFeatures;

/** The features of a table, read one row at a time, so that any storage can supply them. */
public interface Features {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns an upper bound on the entries that are not zero. With few, the table stays sparse. */
  long entryCount();

  /**
   * Copies a row's entries that are not zero to the start of two arrays with room for a whole row,
   * by rising column, and returns how many there are.
   */
  int copyEntries(int row, int[] columns, double[] values);

  /** Copies all columns of a row to the start of an array. */
  void copyRow(int row, double[] values);

  /** Returns whether several threads may copy rows at once, so that a large table loads faster. */
  default boolean isThreadSafe() {
    return false;
  }

  /** Returns a view of rows of equal length, which must not change while it is in use. */
  static Features dense(double[][] rows) {
    return new DenseFeatures(rows);
  }

  /**
   * Returns a view of compressed rows, which must not change while it is in use.
   *
   * @param columns the number of columns
   * @param rowStarts where each row's entries start, and last the number of entries
   * @param entryColumns each entry's column from 0, rising within a row
   * @param entryValues each entry's value
   */
  static Features sparse(int columns, int[] rowStarts, int[] entryColumns, double[] entryValues) {
    return new SparseFeatures(columns, rowStarts, entryColumns, entryValues);
  }
}
