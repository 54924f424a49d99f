package dev.biwolfe.kernel.internal.graph;

/**
 * A <em>pair</em> is the place of an entry in one int: the low bits of its column, and below them
 * those of its row. The row's other bits are its window's, and the column's are its
 * <em>stretch</em>.
 *
 * <p>The split is the same for every graph. A loop that reads it from variables runs out of
 * registers, and takes half as long again.
 */
public final class Pairs {

  /** So many rows of eight floats stay in the second-level cache. */
  public static final int ROW_BITS = 12;

  public static final int COLUMN_BITS = Integer.SIZE - ROW_BITS;
  public static final int ROWS = 1 << ROW_BITS;
  public static final int COLUMNS = 1 << COLUMN_BITS;

  private Pairs() {}

  static int of(int row, int column) {
    return column << ROW_BITS | row(row);
  }

  public static int row(int pair) {
    return pair & (ROWS - 1);
  }

  public static int column(int pair) {
    return pair >>> ROW_BITS;
  }

  public static int stretches(int nodes) {
    return 1 + (Math.max(0, nodes - 1) >> COLUMN_BITS);
  }
}
