package dev.biwolfe.kernel.internal.graph;

import java.io.Serializable;

/**
 * Where in its slab a window has the merged entries that become one {@link Run}. They rise by
 * column, then by row and then by layer.
 *
 * @param layer the only one that holds these pairs, or {@link Run#SHARED}
 */
record Segment(int layer, int stretch, int from, int to) implements Serializable {
  /** Returns the node to which the columns of the pairs are added. */
  int baseColumn() {
    return stretch << Pairs.COLUMN_BITS;
  }
}
