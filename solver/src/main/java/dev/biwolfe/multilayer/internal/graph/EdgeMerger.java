package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.util.Arrays;

/** Sorts a list of edges by pair and layer, and merges those that are listed more than once. */
public final class EdgeMerger {
  private final int nodes;
  private final int layers;

  /** Where the listed edges of each lower end start, and last their number. */
  private final int[] starts;

  /** Each listed edge's higher end in the upper half, and its layer in the lower. */
  private final long[] keys;

  private final double[] weights;
  private long listed;
  private long selfLoops;
  private long zeros;

  public EdgeMerger(int nodes, int layers, MultilayerGraph.Edges edges) {
    this.nodes = nodes;
    this.layers = layers;
    starts = new int[nodes + 1];
    edges.forEach(this::count);
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    keys = new long[starts[nodes]];
    weights = new double[keys.length];
    int[] cursors = starts.clone();
    edges.forEach(
        (layer, source, target, weight) -> {
          if (source != target && weight > 0) {
            int at = cursors[Math.min(source, target)]++;
            keys[at] = (long) Math.max(source, target) << 32 | layer;
            weights[at] = weight;
          }
        });
    if (!Arrays.equals(cursors, 0, nodes, starts, 1, nodes + 1)) {
      throw new IllegalArgumentException("the edges must be the same each time they are listed");
    }
  }

  private void count(int layer, int source, int target, double weight) {
    if (layer < 0
        || layer >= layers
        || Math.min(source, target) < 0
        || Math.max(source, target) >= nodes) {
      throw new IllegalArgumentException(
          name(layer, source, target)
              + " is outside "
              + nodes
              + " nodes and "
              + layers
              + " layers");
    }
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException(
          name(layer, source, target)
              + " weighs "
              + weight
              + ", but must be finite and at least 0");
    }
    if (source == target) {
      selfLoops++;
    } else if (weight == 0) {
      zeros++;
    } else if (++listed > 2L * GraphData.MAX_EDGES) {
      throw new IllegalArgumentException("a graph may list at most two billion edges");
    } else {
      starts[Math.min(source, target) + 1]++;
    }
  }

  private static String name(int layer, int source, int target) {
    return "the edge " + source + " - " + target + " of layer " + layer;
  }

  public MergedEdges merge() {
    int[] rowStarts = new int[nodes + 1];
    RowSorter sorter = new RowSorter();
    for (int node = 0; node < nodes; node++) {
      rowStarts[node + 1] = rowStarts[node] + sorter.sort(starts[node], starts[node + 1]);
    }
    int[] neighbors = new int[rowStarts[nodes]];
    EdgePatterns.Builder patterns = new EdgePatterns.Builder(neighbors.length, keys.length);
    long repeats = 0;
    for (int node = 0; node < nodes; node++) {
      repeats += mergeRow(starts[node], starts[node + 1], neighbors, rowStarts[node], patterns);
    }
    return new MergedEdges(
        layers,
        rowStarts,
        neighbors,
        patterns.build(),
        new MergedEdges.Dropped(selfLoops, zeros, repeats));
  }

  /** Turns a sorted row into edges, and returns how many repeats it held. */
  private int mergeRow(
      int from, int to, int[] neighbors, int firstEdge, EdgePatterns.Builder patterns) {
    int edge = firstEdge;
    int repeats = 0;
    for (int k = from; k < to; k++) {
      boolean last = k + 1 == to;
      if (!last && keys[k + 1] == keys[k]) {
        weights[k + 1] = Math.max(weights[k + 1], weights[k]);
        repeats++;
        continue;
      }
      patterns.add((int) keys[k], weights[k]);
      if (last || neighbor(keys[k + 1]) != neighbor(keys[k])) {
        neighbors[edge++] = neighbor(keys[k]);
        patterns.endEdge();
      }
    }
    return repeats;
  }

  private static int neighbor(long key) {
    return (int) (key >>> 32);
  }

  /** Sorts rows of keys together with their weights. */
  private final class RowSorter {
    private long[] sorted = {};
    private double[] unsorted = {};

    /** Sorts one row, and returns how many distinct neighbors it has. */
    int sort(int from, int to) {
      int length = to - from;
      if (sorted.length < length) {
        sorted = new long[length];
        unsorted = new double[length];
      }
      // Sort by neighbor with each entry's place in the lower half, to find its weight again.
      for (int i = 0; i < length; i++) {
        sorted[i] = (long) neighbor(keys[from + i]) << 32 | i;
      }
      Arrays.sort(sorted, 0, length);
      System.arraycopy(weights, from, unsorted, 0, length);
      for (int i = 0; i < length; i++) {
        int place = (int) sorted[i];
        weights[from + i] = unsorted[place];
        sorted[i] = keys[from + place];
      }
      int distinct = 0;
      for (int i = 0; i < length; i++) {
        distinct += i == 0 || neighbor(sorted[i]) != neighbor(sorted[i - 1]) ? 1 : 0;
        insertByLayer(from, from + i, sorted[i]);
      }
      return distinct;
    }

    /** Moves the entry at a place down among those of the same pair. Most files need no move. */
    private void insertByLayer(int first, int place, long key) {
      double weight = weights[place];
      int at = place;
      for (; at > first && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        weights[at] = weights[at - 1];
      }
      keys[at] = key;
      weights[at] = weight;
    }
  }
}
