package dev.biwolfe.multilayer.internal.edges;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.Labels;
import java.util.stream.LongStream;

/** Passes over a graph's edges that need no weights. */
public final class EdgeCounts {
  private EdgeCounts() {}

  /**
   * Lists both directions of the edges between labelled nodes, as numbers whose digits are a layer
   * and two classes.
   *
   * @param nodes the labelled nodes to try as the lower end, until there are enough edges
   */
  public static long[] classPairs(GraphData graph, Labels known, int[] nodes, int enough) {
    long classes = known.classes();
    LongStream.Builder pairs = LongStream.builder();
    for (int i = 0, found = 0; i < nodes.length && found < enough; i++) {
      int own = known.classOf(nodes[i]);
      for (int edge = graph.rowStarts()[nodes[i]]; edge < graph.rowStarts()[nodes[i] + 1]; edge++) {
        int other = known.classOf(graph.neighbors()[edge]);
        if (other != Labels.NONE) {
          int pattern = graph.patterns()[edge];
          for (int k = graph.patternStarts()[pattern];
              k < graph.patternStarts()[pattern + 1];
              k++) {
            long layer = graph.entryLayers()[k] * classes;
            pairs.add((layer + own) * classes + other).add((layer + other) * classes + own);
            found++;
          }
        }
      }
    }
    return pairs.build().toArray();
  }

  /** Returns each node's number of neighbors in each of at most seven groups of layers. */
  public static int[] degrees(GraphData graph, int[] groupOfLayer, int groups) {
    int[] degrees = new int[Math.multiplyExact(graph.nodes(), groups)];
    byte[] groupsOfPattern = new byte[graph.patternCount()];
    for (int pattern = 0; pattern < groupsOfPattern.length; pattern++) {
      for (int k = graph.patternStarts()[pattern]; k < graph.patternStarts()[pattern + 1]; k++) {
        groupsOfPattern[pattern] |= (byte) (1 << groupOfLayer[graph.entryLayers()[k]]);
      }
    }
    for (int node = 0; node < graph.nodes(); node++) {
      countEdges(graph, node, groupsOfPattern, groups, degrees);
    }
    return degrees;
  }

  private static void countEdges(
      GraphData graph, int node, byte[] groupsOfPattern, int groups, int[] degrees) {
    for (int edge = graph.rowStarts()[node]; edge < graph.rowStarts()[node + 1]; edge++) {
      for (int left = groupsOfPattern[graph.patterns()[edge]]; left != 0; left &= left - 1) {
        int group = Integer.numberOfTrailingZeros(left);
        degrees[node * groups + group]++;
        degrees[graph.neighbors()[edge] * groups + group]++;
      }
    }
  }

  /** Returns whether each pattern holds one of some layers. */
  public static boolean[] patternsWith(GraphData graph, boolean[] layers) {
    boolean[] found = new boolean[graph.patternCount()];
    for (int pattern = 0; pattern < found.length; pattern++) {
      for (int k = graph.patternStarts()[pattern]; k < graph.patternStarts()[pattern + 1]; k++) {
        found[pattern] |= layers[graph.entryLayers()[k]];
      }
    }
    return found;
  }
}
