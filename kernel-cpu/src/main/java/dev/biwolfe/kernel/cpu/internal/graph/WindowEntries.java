package dev.biwolfe.kernel.cpu.internal.graph;

import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;

/** The entries of one window of a sparse matrix's rows, in arrays that are used again. */
final class WindowEntries {
  /** Each entry's row, counted from the window's first. */
  int[] rows = {};

  int[] columns = {};
  int[] tags = {};
  int size;

  /** Forgets all entries, and makes room for so many. */
  void reset(int capacity) {
    size = 0;
    if (rows.length < capacity) {
      rows = HeapArrays.ints(capacity + capacity / 8L, "a graph");
      columns = HeapArrays.ints(rows.length, "a graph");
      tags = HeapArrays.ints(rows.length, "a graph");
    }
  }

  /** Appends the entries of one row that lie between two places of a pair of arrays. */
  void addRow(int row, int[] fromColumns, int[] fromTags, int from, int to) {
    int at = size;
    for (int k = from; k != to; k++, at++) {
      rows[at] = row;
      columns[at] = fromColumns[k];
      tags[at] = fromTags[k];
    }
    size = at;
  }

  /** Keeps the entries whose tag has a 1, without a branch that would often be mispredicted. */
  void retain(byte[] wanted) {
    int kept = 0;
    for (int k = 0; k < size; k++) {
      int tag = tags[k];
      rows[kept] = rows[k];
      columns[kept] = columns[k];
      tags[kept] = tag;
      kept += wanted[tag];
    }
    size = kept;
  }
}
