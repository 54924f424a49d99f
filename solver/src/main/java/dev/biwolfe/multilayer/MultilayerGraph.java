package dev.biwolfe.multilayer;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.internal.graph.EdgeMerger;
import dev.biwolfe.multilayer.internal.graph.MergedEdges;
import java.util.Arrays;

/**
 * Undirected weighted layers on one set of nodes, stored in memory that is linear in their edges.
 *
 * <p>A pair that a layer lists twice, or in both directions, is one edge with the larger weight.
 * Self-loops cancel in a Laplacian and a weight of zero is no edge, so both are dropped.
 */
public final class MultilayerGraph {
  /** Receives edges. Nodes and layers count from 0. */
  @FunctionalInterface
  public interface EdgeVisitor {
    /** Receives one edge of one layer. */
    void edge(int layer, int source, int target, double weight);
  }

  /** Lists edges. It is asked more than once, and lists the same edges each time. */
  @FunctionalInterface
  public interface Edges {
    /** Passes every edge to the visitor. */
    void forEach(EdgeVisitor visitor);
  }

  private final MergedEdges merged;

  private MultilayerGraph(MergedEdges merged) {
    this.merged = merged;
  }

  /**
   * Builds a graph.
   *
   * @throws IllegalArgumentException if an edge names a node or layer out of range, or its weight
   *     is negative or not finite
   */
  public static MultilayerGraph of(int nodes, int layers, Edges edges) {
    if (nodes < 0 || layers < 1) {
      throw new IllegalArgumentException(
          "a graph cannot have " + nodes + " nodes and " + layers + " layers");
    }
    return new MultilayerGraph(new EdgeMerger(nodes, layers, edges).merge());
  }

  /**
   * Builds a graph from arrays with one entry an edge. The highest layer named is the last.
   *
   * @throws IllegalArgumentException as {@link #of(int, int, Edges)} does, or if the lengths differ
   */
  public static MultilayerGraph of(
      int nodes, int[] layers, int[] sources, int[] targets, double[] weights) {
    int count = layers.length;
    if (sources.length != count || targets.length != count || weights.length != count) {
      throw new IllegalArgumentException("each edge needs a layer, two ends and a weight");
    }
    return of(
        nodes,
        Arrays.stream(layers).max().orElse(0) + 1,
        visitor -> {
          for (int i = 0; i < count; i++) {
            visitor.edge(layers[i], sources[i], targets[i], weights[i]);
          }
        });
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return merged.nodes();
  }

  /** Returns the number of layers, empty ones included. */
  public int layers() {
    return merged.layers();
  }

  /** Returns the number of pairs of nodes that some layer joins. */
  public int edges() {
    return merged.edges();
  }

  /** Returns the number of edges of one layer. */
  public long edges(int layer) {
    return merged.edges(layer);
  }

  /** Returns how many self-loops the input listed. */
  public long droppedSelfLoops() {
    return merged.dropped().selfLoops();
  }

  /** Returns how many edges of weight zero the input listed. */
  public long droppedZeros() {
    return merged.dropped().zeros();
  }

  /** Returns how often the input listed a pair that its layer already had. */
  public long mergedRepeats() {
    return merged.dropped().repeats();
  }

  /** Passes each edge of each layer to the visitor once, with the lower node as its source. */
  public void forEachEdge(EdgeVisitor visitor) {
    merged.forEachEdge(visitor);
  }

  /**
   * Returns the graph in the form that backends load.
   *
   * @param smoothing the shift of the generalized mean, as a share of the mean edge weight
   */
  public GraphData toData(double smoothing) {
    if (!(smoothing > 0 && Double.isFinite(smoothing))) {
      throw new IllegalArgumentException("the smoothing must be positive, but is " + smoothing);
    }
    return merged.patterns().toData(smoothing);
  }

  MergedEdges merged() {
    return merged;
  }
}
