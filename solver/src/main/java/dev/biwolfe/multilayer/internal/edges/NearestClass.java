package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;

/**
 * Classifies nodes whose scores say nothing, though a path leads from them to a label: it is so
 * long that the scores are lost in a solve's error, or it takes a layer whose share is 0.
 */
final class NearestClass {
  private NearestClass() {}

  /** Searches breadth first along some layers, from all nodes that have a class. */
  static void extend(GraphLayout graph, boolean[] layers, int[] classOfNode, Blocks blocks) {
    long[] steps =
        EdgeCounts.stepsTo(graph, layers, node -> classOfNode[node] == Labels.NONE, blocks);
    if (steps.length == 0) {
      return;
    }
    int nodes = classOfNode.length;
    int[] starts = new int[nodes + 1];
    for (long step : steps) {
      starts[(int) (step >>> 32)]++;
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    int[] targets = new int[steps.length];
    for (long step : steps) {
      targets[--starts[(int) (step >>> 32)]] = (int) step;
    }
    search(starts, targets, classOfNode);
  }

  private static void search(int[] starts, int[] targets, int[] classOfNode) {
    int[] queue = new int[classOfNode.length];
    int tail = 0;
    for (int node = 0; node < classOfNode.length; node++) {
      if (classOfNode[node] != Labels.NONE && starts[node] < starts[node + 1]) {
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
}
