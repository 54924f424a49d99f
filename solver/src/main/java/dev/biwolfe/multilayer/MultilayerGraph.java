package dev.biwolfe.multilayer;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.edges.Arcs;
import dev.biwolfe.multilayer.internal.graph.EdgesByRow;
import dev.biwolfe.multilayer.internal.graph.ListedEdges;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Undirected weighted layers on one set of nodes, stored in memory that is linear in their edges.
 *
 * <p>A pair that a layer lists twice, or in both directions, is one edge with the larger weight.
 * Self-loops cancel in a Laplacian and a weight of zero is no edge, so both are dropped. Of a list
 * of up to two million edges the directions are kept too, for two of the {@link Blend}'s scores.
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

  private static final int EDGES_PER_PART = 1 << 16;

  private final MergedEdges merged;
  private final Arcs arcs;

  private final long selfLoops;
  private final long zeros;
  private final Blocks blocks;

  private MultilayerGraph(int nodes, int layers, List<? extends Edges> parts, Blocks blocks) {
    ListedEdges listed = new ListedEdges(nodes, layers, parts);
    this.blocks = blocks;
    merged = new MergedEdges(nodes, layers, listed, blocks);
    arcs =
        LayersPolicy.NO_DIRECTIONS.appliesTo((double) (merged.size() + merged.repeats()))
            ? Arcs.DROPPED
            : Arcs.of(layers, parts, blocks);
    selfLoops = listed.selfLoops();
    zeros = listed.zeros();
  }

  /**
   * Builds a graph on all cores. Only the calling thread lists the edges.
   *
   * @throws IllegalArgumentException if an edge names a node or layer out of range, or its weight
   *     is negative or not finite
   */
  public static MultilayerGraph of(int nodes, int layers, Edges edges) {
    return of(nodes, layers, List.of(edges), Blocks.onAllCores().threads());
  }

  /**
   * Builds a graph on at most so many threads, each of which lists some of the parts. The graph
   * depends neither on the threads nor on the order of the edges.
   *
   * @throws IllegalArgumentException as {@link #of(int, int, Edges)} does
   */
  public static MultilayerGraph of(
      int nodes, int layers, List<? extends Edges> parts, int threads) {
    if (nodes < 0 || layers < 1) {
      throw new IllegalArgumentException(
          "a graph cannot have " + nodes + " nodes and " + layers + " layers");
    }
    return new MultilayerGraph(nodes, layers, parts, new Blocks(threads));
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
    List<Edges> parts = new ArrayList<>();
    for (long first = 0; first < count; first += EDGES_PER_PART) {
      int from = (int) first;
      int to = (int) Math.min(count, first + EDGES_PER_PART);
      parts.add(
          visitor -> {
            for (int i = from; i < to; i++) {
              visitor.edge(layers[i], sources[i], targets[i], weights[i]);
            }
          });
    }
    return of(
        nodes, Arrays.stream(layers).max().orElse(0) + 1, parts, Blocks.onAllCores().threads());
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
    return selfLoops;
  }

  /** Returns how many edges of weight zero the input listed. */
  public long droppedZeros() {
    return zeros;
  }

  /** Returns how often the input listed a pair that its layer already had. */
  public long mergedRepeats() {
    return merged.repeats();
  }

  /** Passes each edge of each layer to the visitor once, with the lower node as its source. */
  public void forEachEdge(EdgeVisitor visitor) {
    EdgesByRow.forEach(merged, visitor);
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
    return Normalization.raw(merged, smoothing, blocks).toData();
  }

  MergedEdges merged() {
    return merged;
  }

  Arcs arcs() {
    return arcs;
  }
}
