package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.Labels;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Classifies nodes whose scores say nothing, though a path leads from them to a label: it is so
 * long that the scores are lost in a solve's error, or it takes a layer whose share is 0.
 */
final class NearestClass {
  private final GraphData graph;
  private final int[] classOfNode;

  private interface Step {
    void take(int from, int to);
  }

  private NearestClass(GraphData graph, int[] classOfNode) {
    this.graph = graph;
    this.classOfNode = classOfNode;
  }

  /** Gives each node with no class that of its nearest classified node, along some layers. */
  static void extend(GraphData graph, IntPredicate usableLayer, int[] classOfNode) {
    if (Arrays.stream(classOfNode).anyMatch(label -> label == Labels.NONE)) {
      boolean[] usablePatterns = new boolean[graph.patternCount()];
      int[] starts = graph.patternStarts();
      for (int pattern = 0; pattern < usablePatterns.length; pattern++) {
        for (int k = starts[pattern]; k < starts[pattern + 1]; k++) {
          usablePatterns[pattern] |= usableLayer.test(graph.entryLayers()[k]);
        }
      }
      new NearestClass(graph, classOfNode).searchBreadthFirst(usablePatterns);
    }
  }

  private void searchBreadthFirst(boolean[] usablePatterns) {
    int nodes = classOfNode.length;
    int[] starts = new int[nodes + 1];
    forEachStep(usablePatterns, (from, to) -> starts[from]++);
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    int[] targets = new int[starts[nodes]];
    forEachStep(usablePatterns, (from, to) -> targets[--starts[from]] = to);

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
    int[] rowStarts = graph.rowStarts();
    for (int node = 0; node < classOfNode.length; node++) {
      for (int edge = rowStarts[node]; edge < rowStarts[node + 1]; edge++) {
        if (usablePatterns[graph.patterns()[edge]]) {
          int neighbor = graph.neighbors()[edge];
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
