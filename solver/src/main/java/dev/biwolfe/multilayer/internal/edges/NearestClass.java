package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.internal.threads.Blocks;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.Labels;
import java.util.Arrays;
import java.util.List;

/**
 * Classifies nodes whose scores say nothing, though a path leads from them to a label: it is so
 * long that the scores are lost in a solve's error, or it takes a layer whose share is 0.
 */
final class NearestClass {
  private final GraphData graph;
  private final int[] classOfNode;

  /**
   * The edges at a node that has no class, block by block, each with its lower end in the upper
   * half.
   */
  private final List<long[]> openEdges;

  private interface Step {
    void take(int from, int to);
  }

  private NearestClass(GraphData graph, int[] classOfNode) {
    this.graph = graph;
    this.classOfNode = classOfNode;
    // A bit a node, so that the pass over all edges finds them in cache.
    long[] open = new long[graph.nodes() / Long.SIZE + 1];
    for (int node = 0; node < classOfNode.length; node++) {
      open[node / Long.SIZE] |= classOfNode[node] == Labels.NONE ? 1L << node : 0;
    }
    openEdges = Blocks.map(graph.nodes(), graph.edges(), (from, to) -> edgesAt(open, from, to));
  }

  static void extend(
      GraphData graph, boolean[] usableLayers, boolean thenAnyLayer, int[] classOfNode) {
    NearestClass search = new NearestClass(graph, classOfNode);
    search.breadthFirst(EdgeCounts.patternsWith(graph, usableLayers));
    if (thenAnyLayer) {
      boolean[] all = new boolean[graph.patternCount()];
      Arrays.fill(all, true);
      search.breadthFirst(all);
    }
  }

  private long[] edgesAt(long[] open, int fromNode, int toNode) {
    long[] edges = new long[16];
    int count = 0;
    int[] neighbors = graph.neighbors();
    for (int node = fromNode; node < toNode; node++) {
      long own = open[node >> 6] >>> node;
      for (int edge = graph.rowStarts()[node], end = graph.rowStarts()[node + 1];
          edge != end;
          edge++) {
        if (((own | open[neighbors[edge] >> 6] >>> neighbors[edge]) & 1) != 0) {
          edges = count < edges.length ? edges : Arrays.copyOf(edges, 2 * count);
          edges[count++] = (long) node << 32 | edge;
        }
      }
    }
    return Arrays.copyOf(edges, count);
  }

  private void breadthFirst(boolean[] usable) {
    int nodes = classOfNode.length;
    int[] starts = new int[nodes + 1];
    forEachStep(usable, (from, to) -> starts[from]++);
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    int[] targets = new int[starts[nodes]];
    forEachStep(usable, (from, to) -> targets[--starts[from]] = to);

    int[] queue = new int[nodes];
    int tail = 0;
    for (int node = 0; node < nodes; node++) {
      if (classOfNode[node] != Labels.NONE) {
        queue[tail++] = node;
      }
    }
    for (int head = 0; head < tail; head++) {
      int from = queue[head];
      for (int k = starts[from]; k < starts[from + 1]; k++) {
        if (classOfNode[targets[k]] == Labels.NONE) {
          classOfNode[targets[k]] = classOfNode[from];
          queue[tail++] = targets[k];
        }
      }
    }
  }

  /** Visits each direction of a usable edge that leads to a node with no class. */
  private void forEachStep(boolean[] usablePatterns, Step step) {
    for (long[] block : openEdges) {
      for (long open : block) {
        if (usablePatterns[graph.patterns()[(int) open]]) {
          int node = (int) (open >>> 32);
          int neighbor = graph.neighbors()[(int) open];
          if (classOfNode[neighbor] == Labels.NONE) {
            step.take(node, neighbor);
          }
          if (classOfNode[node] == Labels.NONE) {
            step.take(neighbor, node);
          }
        }
      }
    }
  }
}
