package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;

/** Finds the pairs of a window that can be in {@link Run#grouped} runs. One thread uses it. */
final class RowGrouper {
  /**
   * A group keeps to a stretch of at most so many columns, whose rows of a state are in cache
   * together.
   */
  private static final int LONGEST_STRETCH = 1 << 17;

  /** With fewer pairs a row in a stretch, the few groups cost more cache misses than they save. */
  private static final int FEWEST_PAIRS = 3;

  private static final int TAKEN = -1;

  private final Windows windows;
  private final int stretch;

  /** For each row, the places of its latest pairs that are in no group yet, and their number. */
  private final int[] waiting;

  private final int[] counts;
  private int[] sorted = {};

  RowGrouper(Windows windows) {
    this.windows = windows;
    stretch = 1 + windows.nodes() / (1 + windows.nodes() / LONGEST_STRETCH);
    counts = new int[1 << windows.rowBits()];
    waiting = new int[Run.GROUP * counts.length];
  }

  /**
   * Moves the groups to the front of a range of entries that rise by column, and returns where they
   * end. The other entries keep their order.
   */
  int group(int window, Entries entries, int[] order, int from, int to) {
    sorted = sorted.length < order.length ? new int[order.length] : sorted;
    int rows = windows.firstRow(window + 1) - windows.firstRow(window);
    int grouped = from;
    for (int start = from, end; start < to; start = end) {
      int column = entries.columns[order[start]];
      end = endBelow(nextBorder(window, column), entries.columns, order, start, to);
      if (end - start >= FEWEST_PAIRS * rows) {
        grouped = takeGroups(entries.rows, order, start, end, grouped);
      }
    }
    if (grouped > from) {
      keepOthers(order, from, to, grouped);
      System.arraycopy(sorted, from, order, from, to - from);
    }
    return grouped;
  }

  private long nextBorder(int window, int column) {
    int own = windows.firstRow(column < windows.firstRow(window) ? window : window + 1);
    long stretchEnd = (column / stretch + 1L) * stretch;
    return column < own ? Math.min(own, stretchEnd) : stretchEnd;
  }

  private static int endBelow(long border, int[] columns, int[] order, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (columns[order[middle]] < border) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int takeGroups(int[] rows, int[] order, int from, int to, int start) {
    int at = start;

    Arrays.fill(counts, 0);
    for (int i = from; i < to; i++) {
      int row = rows[order[i]] & (counts.length - 1);
      int count = counts[row]++ % Run.GROUP;
      waiting[Run.GROUP * row + count] = i;
      for (int k = 0; count == Run.GROUP - 1 && k < Run.GROUP; k++) {
        sorted[at++] = order[waiting[Run.GROUP * row + k]];
        order[waiting[Run.GROUP * row + k]] = TAKEN;
      }
    }
    return at;
  }

  private void keepOthers(int[] order, int from, int to, int start) {
    for (int i = from, at = start; at < to; i++) {
      sorted[at] = order[i];
      at += order[i] == TAKEN ? 0 : 1;
    }
  }
}
