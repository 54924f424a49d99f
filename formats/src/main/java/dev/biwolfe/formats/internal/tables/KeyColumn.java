package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.List;

/**
 * Finds the column of a table that is no feature but says what a row is: its label, or its node.
 */
public interface KeyColumn {
  /** The position of a key that the table lacks. */
  int NONE = -1;

  /** Returns whether a row of cells shows itself to be a header by naming the key. */
  boolean isNamedIn(List<String> cells, RowCursor rows);

  /**
   * Returns the key's position, or {@link #NONE}.
   *
   * @param headings the columns' names, or none
   * @param sample the first rows, or none
   */
  int find(RowCursor rows, List<String> headings, int width, RowSample sample);

  /** Returns whether a further column is no feature. */
  default boolean excludes(RowCursor rows, List<String> headings, int column) {
    return false;
  }

  /** Returns how many rows a table without its key should have, or 0 if any number will do. */
  default int expectedRows() {
    return 0;
  }

  /** Returns whether a table needs its key. */
  default boolean isRequired() {
    return true;
  }

  /** Returns the flag that says whether the table has a header. */
  default String headerFlag() {
    return "--header";
  }
}
