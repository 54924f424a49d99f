package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.SparseCellMatrix;
import java.util.List;

/**
 * Finite features of some or all of a graph's nodes. Text is one-hot encoded, and missing cells are
 * imputed.
 */
public final class InputFeatures {
  private final MatchedFeatures matched;
  private final CellMatrix cells;

  InputFeatures(MatchedFeatures matched) {
    this.matched = matched;
    this.cells = matched.cells();
  }

  /** Returns the name of the file that they came from. */
  public String file() {
    return matched.file();
  }

  /** Returns the name of each feature; a one-hot one is {@code column=value}. */
  public List<String> names() {
    return matched.names();
  }

  /** Returns whether only the entries that are not 0 are stored. */
  public boolean isSparse() {
    return cells instanceof SparseCellMatrix;
  }

  /** Returns the number of entries that are not 0 if the rows are sparse, and else of all. */
  public long entryCount() {
    return cells.stored();
  }

  /** Returns whether the file has a row for a node. */
  public boolean has(int node) {
    return node < matched.rowOfNode().length && matched.rowOfNode()[node] >= 0;
  }

  /** Copies all features of a node that {@link #has} any to {@code into}, from an offset on. */
  public void copyRow(int node, double[] into, int offset) {
    cells.copyRow(matched.rowOfNode()[node], into, offset);
  }

  /**
   * Copies a node's features that are not 0, by rising column, to both arrays from an offset on,
   * and returns their number.
   */
  public int copyEntries(int node, int[] columns, double[] values, int offset) {
    return has(node) ? cells.copyEntries(matched.rowOfNode()[node], columns, values, offset) : 0;
  }
}
