package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;

/**
 * Some entries in plain arrays, which one thread uses again and again. An <em>entry</em> is one
 * direction of one layer's edge.
 */
public final class Entries {
  public int[] layers = {};
  public int[] rows = {};
  public int[] columns = {};
  public double[] weights = {};
  public int size;
  private double[] scratch = {};

  /** Forgets all entries, and makes room for so many. */
  void reset(int capacity) {
    size = 0;
    if (rows.length < capacity) {
      int length = (int) Math.min(Integer.MAX_VALUE - 8, capacity + capacity / 4L);
      layers = new int[length];
      rows = new int[length];
      columns = new int[length];
      weights = new double[length];
    }
  }

  /** Returns room for a number for each entry. */
  public double[] scratch() {
    scratch = scratch.length < size ? new double[rows.length] : scratch;
    return scratch;
  }

  /** Returns the entry after the last that joins the same two nodes as this one. */
  public int endOfPair(int entry) {
    int end = entry + 1;
    while (end < size && columns[end] == columns[entry] && rows[end] == rows[entry]) {
      end++;
    }
    return end;
  }

  /** Returns the entries' places in the order of their rows, and keeps the order within a row. */
  public int[] byRow() {
    int first = Arrays.stream(rows, 0, size).min().orElse(0);
    int[] cursors = new int[Arrays.stream(rows, 0, size).max().orElse(0) - first + 2];
    for (int k = 0; k < size; k++) {
      cursors[rows[k] - first + 1]++;
    }
    PrefixSums.accumulate(cursors);
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      order[cursors[rows[k] - first]++] = k;
    }
    return order;
  }
}
