package dev.biwolfe.kernel;

import java.io.Serializable;

/** A table in the form that backends load. */
public sealed interface TableData extends Serializable {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns, which is at least 1. */
  int columns();

  /**
   * A table with every entry stored.
   *
   * @param rows the number of rows
   * @param columns the number of columns
   * @param values the entries, row by row
   */
  @SuppressWarnings("ArrayRecordComponent") // The array is too large to copy or to compare.
  record Dense(int rows, int columns, double[] values) implements TableData {
    /** Checks the shape. */
    public Dense {
      Structure.require(rows >= 0 && columns > 0, "a table needs a column");
      Structure.require((long) rows * columns == values.length, "each cell needs one value");
    }
  }

  /**
   * A sparse matrix less one dense row, the centre, that is subtracted from each of its rows. So a
   * centred table stays sparse, and an empty column with the centre -1 is an intercept.
   *
   * @param rowStarts where each row's entries start, and last the number of entries
   * @param entryColumns each entry's column, rising within a row
   * @param entryValues each entry's value
   * @param centre one number a column
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are too large to copy or to compare.
  record Sparse(int[] rowStarts, int[] entryColumns, double[] entryValues, double[] centre)
      implements TableData {
    /** Checks the structure, so that no backend reads out of bounds. */
    public Sparse {
      Structure.require(centre.length > 0, "a table needs a column");
      Structure.require(entryValues.length == entryColumns.length, "each entry needs one value");
      Structure.requireRisingRows("columns", rowStarts, entryColumns, centre.length);
    }

    @Override
    public int rows() {
      return rowStarts.length - 1;
    }

    @Override
    public int columns() {
      return centre.length;
    }
  }
}
