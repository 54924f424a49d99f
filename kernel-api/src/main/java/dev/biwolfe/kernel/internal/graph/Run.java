package dev.biwolfe.kernel.internal.graph;

import java.io.Serializable;

/**
 * Some pairs of one window and one stretch, which one layer alone holds or else are {@link
 * #SHARED}. They rise by column. That at place k has the pattern {@code codes[k]} of its table.
 *
 * @param table its number among the tables of the window's band
 * @param within the first place whose column is not before the window's rows
 * @param beyond the first place whose column is after them
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy or to compare.
public record Run(
    int layer,
    int stretch,
    int table,
    int[] pairs,
    char[] codes,
    int from,
    int within,
    int beyond,
    int to)
    implements Serializable {

  /** Stands for the layer of pairs that several layers hold. */
  public static final int SHARED = -1;

  /** The most patterns of a table. */
  public static final int CODES = 1 << Character.SIZE;

  /** Returns the node to which the columns of the pairs are added. */
  public int baseColumn() {
    return stretch << Pairs.COLUMN_BITS;
  }
}
