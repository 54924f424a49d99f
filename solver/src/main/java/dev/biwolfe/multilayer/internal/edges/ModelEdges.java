package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.multilayer.Labels;
import java.util.BitSet;

/**
 * The edges as a recipe has weighted them. The model never reads one itself, so they may lie on
 * other machines.
 */
public interface ModelEdges {
  int nodes();

  int layers();

  /** Returns the number of pairs that some layer joins. */
  long edges();

  boolean isEmpty(int layer);

  /** Loads the edges for products. Closing the graph may release them. */
  Graph load(Backend backend);

  /** Returns {@link EdgeCounts#classPairs} of about so many edges at most. */
  long[] classPairs(Labels known, int most);

  /** Returns {@link EdgeCounts#degrees}. */
  int[] degrees(int[] groupOfLayer, int groups);

  /**
   * Gives each node with no class that of its nearest classified node along some layers. Of
   * several, that is the first.
   */
  void extendClasses(boolean[] layers, int[] classOfNode);

  /** Returns {@link EdgeCounts#stepsTo} some nodes. */
  long[] stepsTo(boolean[] layers, BitSet nodes);

  /** Returns the edges' directions, if they were kept. */
  Arcs arcs();
}
