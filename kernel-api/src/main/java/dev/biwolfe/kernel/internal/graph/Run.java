package dev.biwolfe.kernel.internal.graph;

import java.io.Serializable;

/**
 * Some pairs of one window, which one layer alone holds or else are {@link #SHARED}. They rise by
 * column, or nearly so if they are grouped: those before, within and after the window's own rows
 * still follow each other. That at place k has the pattern {@code base + codes[k]} of the window's
 * band.
 *
 * @param grouped whether each {@link #GROUP} pairs in turn share their row, so that a product
 *     writes that row once for all of them
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy or to compare.
public record Run(int layer, int[] pairs, char[] codes, int from, int to, int base, boolean grouped)
    implements Serializable {
  /** Stands for the layer of pairs that several layers hold. */
  public static final int SHARED = -1;

  public static final int GROUP = 4;
  static final int CODES = 1 << Character.SIZE;

  /** Returns this run for a table that has so many more patterns before the run's own. */
  Run after(int patterns) {
    return new Run(layer, pairs, codes, from, to, base + patterns, grouped);
  }

  /** Returns the first place of a range from the start or the end of the window's rows on. */
  public int firstFrom(int column, int start, int end, int rowBits) {
    // Most ranges lie wholly on one side, and each step of the search misses the cache.
    if (start == end || pairs[start] >>> rowBits >= column) {
      return start;
    } else if (pairs[end - 1] >>> rowBits < column) {
      return end;
    }
    int low = start;
    for (int high = end; low < high; ) {
      int middle = (low + high) >>> 1;
      if (pairs[middle] >>> rowBits < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
