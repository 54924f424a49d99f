package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.internal.graph.EdgeSource;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.util.Arrays;
import java.util.List;

/** The edges that a caller lists, checked, and without self-loops and weights of zero. */
public final class ListedEdges implements EdgeSource {
  private final int nodes;
  private final int layers;
  private final List<? extends MultilayerGraph.Edges> parts;
  private final long[] selfLoops;
  private final long[] zeros;

  public ListedEdges(int nodes, int layers, List<? extends MultilayerGraph.Edges> parts) {
    this.nodes = nodes;
    this.layers = layers;
    this.parts = List.copyOf(parts);
    selfLoops = new long[parts.size()];
    zeros = new long[parts.size()];
  }

  public long selfLoops() {
    return Arrays.stream(selfLoops).sum();
  }

  public long zeros() {
    return Arrays.stream(zeros).sum();
  }

  @Override
  public int parts() {
    return parts.size();
  }

  @Override
  public void list(int part, Sink sink) {
    selfLoops[part] = 0;
    zeros[part] = 0;
    parts
        .get(part)
        .forEach(
            (layer, source, target, weight) -> {
              if (!holds(layer, source, target) || !(weight >= 0 && weight <= Double.MAX_VALUE)) {
                throw fault(layer, source, target, weight);
              } else if (source == target) {
                selfLoops[part]++;
              } else if (weight == 0) {
                zeros[part]++;
              } else {
                sink.add(layer, source, target, weight);
              }
            });
  }

  private boolean holds(int layer, int source, int target) {
    return (layer | source | target) >= 0 && layer < layers && source < nodes && target < nodes;
  }

  private IllegalArgumentException fault(int layer, int source, int target, double weight) {
    String edge = "the edge " + source + " - " + target + " of layer " + layer;
    return new IllegalArgumentException(
        holds(layer, source, target)
            ? edge + " weighs " + weight + ", but must be finite and at least 0"
            : edge + " is outside " + nodes + " nodes and " + layers + " layers");
  }
}
