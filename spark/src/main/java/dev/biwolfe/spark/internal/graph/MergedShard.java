package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.internal.graph.EdgeMerger;
import dev.biwolfe.multilayer.internal.graph.EdgePatterns;
import dev.biwolfe.multilayer.internal.graph.LayerDegrees;
import dev.biwolfe.multilayer.internal.graph.MergedEdges;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A shard's distinct edges with their raw weights. In a sum over all shards, an edge counts in that
 * of its lower end.
 */
record MergedShard(ShardNodes nodes, MergedEdges edges) implements Serializable {
  /**
   * The number of pairs, and for each layer its edges and the sums of their weights and of those's
   * logarithms.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Tally(long pairs, long[] edges, double[] sums, double[] logs, boolean weighted)
      implements Serializable {}

  /** The degrees of the owned nodes in one layer, by their numbers in the whole graph. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Degrees(int[] nodes, float[] sums) implements Serializable {}

  /**
   * What normalization needs of the whole graph. The means are geometric, and none if every weight
   * is 1.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Whole(double[] means, LayerDegrees[] degrees) implements Serializable {}

  static MergedShard of(int shard, int shards, int nodes, int layers, Iterator<EdgeList> arriving) {
    List<EdgeList> lists = new ArrayList<>();
    arriving.forEachRemaining(lists::add);
    int[] places = new int[nodes];
    MultilayerGraph.EdgeVisitor marking =
        (layer, i, j, weight) -> {
          places[i] = 1;
          places[j] = 1;
        };
    lists.forEach(list -> list.forEach(marking));
    int[] inWhole =
        IntStream.range(0, nodes)
            .filter(node -> places[node] > 0 || node % shards == shard)
            .toArray();
    for (int place = 0; place < inWhole.length; place++) {
      places[inWhole[place]] = place;
    }
    MultilayerGraph.Edges renumbered =
        visitor ->
            lists.forEach(
                list ->
                    list.forEach(
                        (layer, i, j, weight) ->
                            visitor.edge(layer, places[i], places[j], weight)));
    EdgeMerger merger = new EdgeMerger(inWhole.length, layers, renumbered);
    lists.clear();
    return new MergedShard(new ShardNodes(shard, shards, inWhole), merger.merge());
  }

  Tally tally() {
    long pairs = 0;
    long[] counts = new long[edges.layers()];
    double[] sums = new double[counts.length];
    double[] logs = new double[counts.length];
    for (int node : nodes.owned()) {
      for (int k = edges.rowStart(node), first = k; k < edges.rowStart(node + 1); k++) {
        pairs += k == first || edges.neighbor(k) != edges.neighbor(k - 1) ? 1 : 0;
        counts[edges.layer(k)]++;
        sums[edges.layer(k)] += edges.weight(k);
        logs[edges.layer(k)] += edges.isWeighted() ? Math.log(edges.weight(k)) : 0;
      }
    }
    return new Tally(pairs, counts, sums, logs, edges.isWeighted());
  }

  List<Degrees> degrees(double[] means) {
    return Stream.of(Normalization.degrees(edges, Normalization.damped(edges, means)))
        .map(this::owned)
        .toList();
  }

  private Degrees owned(LayerDegrees layer) {
    int[] own = layer.nodes().filter(nodes::owns).toArray();
    float[] sums = new float[own.length];
    for (int i = 0; i < own.length; i++) {
      sums[i] = layer.of(own[i]);
      own[i] = nodes.inWhole()[own[i]];
    }
    return new Degrees(own, sums);
  }

  /** Returns each layer's sum of weights, before the last step of their normalization. */
  double[] dividedSums(Whole whole) {
    float[] weights = divided(whole);
    double[] sums = new double[edges.layers()];
    for (int node : nodes.owned()) {
      for (int k = edges.rowStart(node); k < edges.rowStart(node + 1); k++) {
        sums[edges.layer(k)] += weights[k];
      }
    }
    return sums;
  }

  GraphShard normalized(Whole whole, double[] scales, double shift) {
    float[] weights = divided(whole);
    EdgePatterns patterns = EdgePatterns.of(edges, entry -> weights[entry]);
    patterns.scaleLayers(scales);
    return new GraphShard(nodes, patterns.withShift(shift));
  }

  GraphShard raw(double shift) {
    return new GraphShard(nodes, edges.patterns().withShift(shift));
  }

  private float[] divided(Whole whole) {
    float[] weights = Normalization.damped(edges, whole.means());
    int[] inWhole = nodes.inWhole();
    Normalization.divide(edges, weights, whole.degrees(), node -> inWhole[node]);
    return weights;
  }
}
