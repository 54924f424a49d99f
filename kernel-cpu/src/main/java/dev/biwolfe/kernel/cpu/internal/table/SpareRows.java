package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The storage of a dense table's closed selections, kept for its next ones. A search selects rows
 * for each refit, and G1 answers every few arrays of that size with a marking of the whole heap.
 */
final class SpareRows {
  /** A fit and the rows that it ranks are selected at the same time. */
  private static final int MOST_KEPT = 2;

  /** A selection of more entries is rare, and too large to keep for nothing. */
  private static final int LARGEST_KEPT = 1 << 21;

  private final Deque<TableData.Dense> spares = new ArrayDeque<>();
  private final int columns;

  SpareRows(int columns) {
    this.columns = columns;
  }

  /** Returns storage for at least so many rows, with any content. */
  TableData.Dense take(int rows) {
    TableData.Dense spare = spares.poll();
    if (spare != null && spare.rows() >= rows) {
      return spare;
    }
    // Selections tend to grow, as a solver gives weight to more rows.
    int room = Math.max(rows, (int) Math.min(rows + rows / 2L, LARGEST_KEPT / columns));
    return new TableData.Dense(
        room, columns, HeapArrays.doubles((long) room * columns, "the selected rows"));
  }

  void keep(TableData.Dense storage) {
    if (spares.size() < MOST_KEPT && storage.values().length <= LARGEST_KEPT) {
      spares.push(storage);
    }
  }
}
