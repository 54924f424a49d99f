package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.MultilayerGraph.EdgeVisitor;
import java.util.Arrays;

/** The storage of a multilayer graph: each pair once, in the row of its lower end. */
public final class MergedEdges {
  /** Gives an edge of a layer a new weight. */
  @FunctionalInterface
  interface Reweighting {
    double weight(int layer, int source, int target, double weight);
  }

  /** A function of a weight that may differ from layer to layer. */
  @FunctionalInterface
  interface LayerFunction {
    double of(int layer, double weight);
  }

  private final int layers;
  private final int[] rowStarts;
  private final int[] neighbors;
  private final EdgePatterns patterns;
  private final long[] layerEdges;
  private final double meanWeight;
  private final Dropped dropped;

  /** What the input listed beyond the edges. */
  public record Dropped(long selfLoops, long zeros, long repeats) {}

  MergedEdges(
      int layers, int[] rowStarts, int[] neighbors, EdgePatterns patterns, Dropped dropped) {
    this.layers = layers;
    this.rowStarts = rowStarts;
    this.neighbors = neighbors;
    this.patterns = patterns;
    this.dropped = dropped;
    layerEdges = new long[layers];
    int[] uses = patterns.uses();
    double entries = 0;
    for (int pattern = 0; pattern < uses.length; pattern++) {
      for (int k = patterns.starts[pattern]; k < patterns.starts[pattern + 1]; k++) {
        layerEdges[patterns.layers[k]] += uses[pattern];
        entries += uses[pattern];
      }
    }
    double mean = 0;
    for (int pattern = 0; pattern < uses.length; pattern++) {
      for (int k = patterns.starts[pattern]; k < patterns.starts[pattern + 1]; k++) {
        mean += uses[pattern] / entries * patterns.weights[k];
      }
    }
    meanWeight = mean;
  }

  public int nodes() {
    return rowStarts.length - 1;
  }

  public int layers() {
    return layers;
  }

  public int edges() {
    return neighbors.length;
  }

  public long edges(int layer) {
    return layerEdges[layer];
  }

  /** Returns what the input listed beyond the edges. */
  public Dropped dropped() {
    return dropped;
  }

  public void forEachEdge(EdgeVisitor visitor) {
    for (int node = 0; node < nodes(); node++) {
      for (int edge = rowStarts[node]; edge < rowStarts[node + 1]; edge++) {
        int pattern = patterns.ofEdge[edge];
        for (int k = patterns.starts[pattern]; k < patterns.starts[pattern + 1]; k++) {
          visitor.edge(patterns.layers[k], node, neighbors[edge], patterns.weights[k]);
        }
      }
    }
  }

  public GraphData toData(double smoothing) {
    double shift = smoothing * (meanWeight > 0 ? meanWeight : 1);
    double[] levels = new double[patterns.weights.length];
    Arrays.setAll(levels, k -> Math.log1p(patterns.weights[k] / shift));
    return new GraphData(
        layers,
        shift,
        rowStarts,
        neighbors,
        patterns.ofEdge,
        patterns.starts,
        patterns.layers,
        levels);
  }

  /** Returns the mean of a function over each layer's edges, and 0 for an empty layer. */
  double[] layerMeans(LayerFunction function) {
    double[] means = new double[layers];
    int[] uses = patterns.uses();
    for (int pattern = 0; pattern < uses.length; pattern++) {
      for (int k = patterns.starts[pattern]; k < patterns.starts[pattern + 1]; k++) {
        int layer = patterns.layers[k];
        means[layer] += function.of(layer, patterns.weights[k]) * uses[pattern] / layerEdges[layer];
      }
    }
    return means;
  }

  /** Returns the same edges with a function of their weights, called once for each pattern. */
  MergedEdges mapped(LayerFunction function) {
    double[] changed = new double[patterns.weights.length];
    Arrays.setAll(changed, k -> function.of(patterns.layers[k], patterns.weights[k]));
    return new MergedEdges(layers, rowStarts, neighbors, patterns.withWeights(changed), dropped);
  }

  /** Returns the same edges with other weights, which must be finite and not negative. */
  MergedEdges reweighted(Reweighting reweighting) {
    EdgePatterns.Builder changed =
        new EdgePatterns.Builder(edges(), Arrays.stream(layerEdges).sum());
    for (int node = 0; node < nodes(); node++) {
      for (int edge = rowStarts[node]; edge < rowStarts[node + 1]; edge++) {
        int pattern = patterns.ofEdge[edge];
        for (int k = patterns.starts[pattern]; k < patterns.starts[pattern + 1]; k++) {
          int layer = patterns.layers[k];
          changed.add(layer, reweighting.weight(layer, node, neighbors[edge], patterns.weights[k]));
        }
        changed.endEdge();
      }
    }
    return new MergedEdges(layers, rowStarts, neighbors, changed.build(), dropped);
  }
}
