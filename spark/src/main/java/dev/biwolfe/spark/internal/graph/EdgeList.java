package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.multilayer.MultilayerGraph;
import java.io.Serializable;
import java.util.Arrays;

/** Edges as they were listed, in numbers. */
final class EdgeList implements Serializable {
  private static final long serialVersionUID = 1;

  /** A layer and two ends for each edge. */
  private int[] triples = new int[3 * 16];

  /** Empty while every weight is 1. */
  private double[] weights = {};

  private int size;

  void add(int layer, int source, int target, double weight) {
    if (3 * size == triples.length) {
      resize(Math.max(16, 2 * size));
    }
    if (weight != 1 && weights.length == 0) {
      weights = new double[triples.length / 3];
      Arrays.fill(weights, 1);
    }
    if (weights.length > 0) {
      weights[size] = weight;
    }
    triples[3 * size] = layer;
    triples[3 * size + 1] = source;
    triples[3 * size++ + 2] = target;
  }

  int size() {
    return size;
  }

  EdgeList trimmed() {
    resize(size);
    return this;
  }

  void forEach(MultilayerGraph.EdgeVisitor visitor) {
    for (int i = 0; i < size; i++) {
      visitor.edge(
          triples[3 * i],
          triples[3 * i + 1],
          triples[3 * i + 2],
          weights.length == 0 ? 1 : weights[i]);
    }
  }

  private void resize(int edges) {
    triples = Arrays.copyOf(triples, 3 * edges);
    weights = weights.length == 0 ? weights : Arrays.copyOf(weights, edges);
  }
}
