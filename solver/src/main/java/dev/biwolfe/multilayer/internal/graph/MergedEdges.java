package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.multilayer.MultilayerGraph.EdgeVisitor;
import java.io.Serializable;

/**
 * The storage of a multilayer graph. An <em>entry</em> is one layer's edge, and stands in the row
 * of its lower end. A row's entries rise by their higher end, and then by their layer.
 */
public final class MergedEdges implements Serializable {
  private static final long serialVersionUID = 1;

  /** What the input listed beyond the edges. */
  public record Dropped(long selfLoops, long zeros, long repeats) implements Serializable {}

  private final int pairs;
  private final int[] rowStarts;
  private final long[] entries;

  /** Empty if every weight is 1. */
  private final double[] weights;

  private final long[] layerEdges;
  private final Dropped dropped;

  MergedEdges(
      int layers, int pairs, int[] rowStarts, long[] entries, double[] weights, Dropped dropped) {
    this.pairs = pairs;
    this.rowStarts = rowStarts;
    this.entries = entries;
    this.weights = weights;
    this.dropped = dropped;
    layerEdges = new long[layers];
    for (int k = 0, size = size(); k < size; k++) {
      layerEdges[layer(k)]++;
    }
  }

  static long entry(int neighbor, int layer) {
    return (long) neighbor << 32 | layer;
  }

  public int nodes() {
    return rowStarts.length - 1;
  }

  public int layers() {
    return layerEdges.length;
  }

  /** Returns the number of pairs that some layer joins. */
  public int edges() {
    return pairs;
  }

  public long edges(int layer) {
    return layerEdges[layer];
  }

  public Dropped dropped() {
    return dropped;
  }

  public void forEachEdge(EdgeVisitor visitor) {
    for (int node = 0; node < nodes(); node++) {
      for (int k = rowStarts[node]; k < rowStarts[node + 1]; k++) {
        visitor.edge(layer(k), node, neighbor(k), weight(k));
      }
    }
  }

  /** Returns the edges with their weights as they are. */
  public EdgePatterns patterns() {
    return EdgePatterns.of(this, this::weight);
  }

  /** Returns the number of entries. */
  int size() {
    return rowStarts[nodes()];
  }

  public int rowStart(int node) {
    return rowStarts[node];
  }

  public int neighbor(int entry) {
    return (int) (entries[entry] >>> 32);
  }

  public int layer(int entry) {
    return (int) entries[entry];
  }

  public boolean isWeighted() {
    return weights.length > 0;
  }

  public double weight(int entry) {
    return isWeighted() ? weights[entry] : 1;
  }
}
