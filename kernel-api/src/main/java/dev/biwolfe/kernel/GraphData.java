package dev.biwolfe.kernel;

import java.io.Serializable;

/**
 * A multilayer graph in the form that backends load.
 *
 * <p>Each edge stands once, in the row of its lower end, and its number is its place in {@code
 * neighbors}. What the layers hold on an edge is its <em>pattern</em>: a list of entries, each a
 * layer and a level. Edges share patterns, so the mean of a graph with few distinct weights takes
 * few transcendental calls.
 *
 * @param layers the number of layers
 * @param shift the shift ε of the generalized mean, which is positive
 * @param rowStarts where each node's edges start, and last the number of edges
 * @param neighbors each edge's higher end, rising within a row
 * @param patterns each edge's pattern
 * @param patternStarts where each pattern's entries start, and last the number of entries
 * @param entryLayers each entry's layer, distinct within a pattern
 * @param entryLevels each entry's level {@code log1p(weight / ε)}
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are too large to copy or to compare.
public record GraphData(
    int layers,
    double shift,
    int[] rowStarts,
    int[] neighbors,
    int[] patterns,
    int[] patternStarts,
    int[] entryLayers,
    double[] entryLevels)
    implements Serializable {

  /** The most edges that a graph may have: both directions of each must fit in one array. */
  public static final int MAX_EDGES = 1_000_000_000;

  /** Checks the structure, so that no backend reads out of bounds. */
  public GraphData {
    Structure.require(layers > 0, "a graph needs a layer");
    Structure.require(shift > 0 && Double.isFinite(shift), "the shift must be positive");
    Structure.require(neighbors.length <= MAX_EDGES, "a graph has at most a billion edges");
    Structure.require(patterns.length == neighbors.length, "each edge needs one pattern");
    Structure.require(entryLevels.length == entryLayers.length, "each entry needs one level");
    Structure.requireRisingRows("neighbors", rowStarts, neighbors, rowStarts.length - 1);
    Structure.requireStarts("entries", patternStarts, entryLayers.length);
    Structure.requireIndices("patterns", patterns, patternStarts.length - 1);
    Structure.requireIndices("entryLayers", entryLayers, layers);
    for (int node = 0; node < rowStarts.length - 1; node++) {
      Structure.require(
          rowStarts[node] == rowStarts[node + 1] || neighbors[rowStarts[node]] > node,
          "an edge belongs in the row of its lower end");
    }
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return rowStarts.length - 1;
  }

  /** Returns the number of edges. */
  public int edges() {
    return neighbors.length;
  }

  /** Returns the number of patterns. */
  public int patternCount() {
    return patternStarts.length - 1;
  }
}
