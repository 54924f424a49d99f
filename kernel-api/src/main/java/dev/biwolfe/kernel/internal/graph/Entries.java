package dev.biwolfe.kernel.internal.graph;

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

  /** Whether all have one layer. */
  boolean oneLayer;

  private double[] scratch = {};

  /** Forgets all entries, and makes room for so many. */
  void reset(int capacity) {
    size = 0;
    if (rows.length < capacity) {
      int length = roomFor(capacity);
      layers = new int[length];
      rows = new int[length];
      columns = new int[length];
      weights = new double[length];
    }
  }

  /** Returns a length for arrays that must hold so many entries now, and about as many later. */
  static int roomFor(int size) {
    return (int) Math.min(Integer.MAX_VALUE - 8, size + size / 8L);
  }

  /** Returns room for a number for each entry. */
  public double[] scratch() {
    scratch = scratch.length < size ? new double[rows.length] : scratch;
    return scratch;
  }

  /** Returns the end of some entries from this one on that have its layer. */
  public int endOfLayer(int entry) {
    return oneLayer ? size : entry + 1;
  }

  /** Returns the entry after the last that joins the same two nodes as this one. */
  public int endOfPair(int entry) {
    int end = entry + 1;
    while (!oneLayer && end < size && columns[end] == columns[entry] && rows[end] == rows[entry]) {
      end++;
    }
    return end;
  }
}
