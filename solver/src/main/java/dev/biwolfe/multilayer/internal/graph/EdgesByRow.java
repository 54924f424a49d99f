package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.internal.graph.Entries;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.graph.PrefixSums;
import dev.biwolfe.multilayer.MultilayerGraph.EdgeVisitor;
import java.util.Arrays;

/**
 * The edges of one window, in the order of their lower ends, their higher ends and their layers.
 */
public final class EdgesByRow {

  private final int firstRow;

  /** Where each row's edges start, and once they are placed, where they end. */
  private final int[] cursors;

  /** Each edge's higher end, and below it its place in the other arrays. */
  private final long[] keys;

  private final int[] layers;
  private final double[] weights;

  private EdgesByRow(MergedEdges graph, int window, Entries room) {
    firstRow = graph.windows().firstRow(window);
    cursors = new int[graph.windows().firstRow(window + 1) - firstRow + 1];
    graph.readWindow(window, room, this::count);
    PrefixSums.accumulate(cursors);
    keys = new long[cursors[cursors.length - 1]];
    layers = new int[keys.length];
    weights = new double[keys.length];
    graph.readWindow(window, room, this::place);
  }

  /** Visits each edge of each layer once. */
  public static void forEach(MergedEdges graph, EdgeVisitor visitor) {
    Entries room = new Entries();
    for (int window = 0; window < graph.windows().count(); window++) {
      new EdgesByRow(graph, window, room).visit(visitor);
    }
  }

  private void count(Entries entries) {
    for (int k = 0; k < entries.size; k++) {
      cursors[entries.rows[k] - firstRow + 1] += entries.rows[k] < entries.columns[k] ? 1 : 0;
    }
  }

  private void place(Entries entries) {
    for (int k = 0; k < entries.size; k++) {
      if (entries.rows[k] < entries.columns[k]) {
        int at = cursors[entries.rows[k] - firstRow]++;
        keys[at] = (long) entries.columns[k] << Integer.SIZE | at;
        layers[at] = entries.layers[k];
        weights[at] = entries.weights[k];
      }
    }
  }

  private void visit(EdgeVisitor visitor) {
    for (int row = 0, k = 0; k < keys.length; row++) {
      Arrays.sort(keys, k, cursors[row]);
      for (; k < cursors[row]; k++) {
        int at = (int) keys[k];
        visitor.edge(layers[at], firstRow + row, (int) (keys[k] >>> Integer.SIZE), weights[at]);
      }
    }
  }
}
