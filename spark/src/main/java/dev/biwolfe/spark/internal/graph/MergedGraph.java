package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.multilayer.internal.edges.Arcs;
import dev.biwolfe.multilayer.internal.graph.LayerDegrees;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import dev.biwolfe.spark.internal.cluster.Parts;
import dev.biwolfe.spark.internal.cluster.Shared;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** A graph's distinct edges in shards, before a recipe has weighted them. */
public final class MergedGraph implements AutoCloseable {
  /**
   * The right-hand side, the state, its gradient, the adjoint, three vectors of CG, and three
   * copies in transit.
   */
  private static final int STATE_MATRICES = 10;

  private final Parts<MergedShard> shards;
  private final Arcs arcs;
  private final int nodes;
  private final int layers;
  private final List<MergedShard.Tally> tallies;
  private final long[] layerEdges;

  MergedGraph(Parts<MergedShard> shards, Arcs arcs, int nodes, int layers) {
    this.arcs = arcs;
    this.shards = shards;
    this.nodes = nodes;
    this.layers = layers;
    tallies = shards.each(MergedShard::tally);
    layerEdges = new long[layers];
    Arrays.setAll(
        layerEdges, layer -> tallies.stream().mapToLong(tally -> tally.edges()[layer]).sum());
  }

  /** Returns the number of pairs that some layer joins. */
  public long edges() {
    return tallies.stream().mapToLong(MergedShard.Tally::pairs).sum();
  }

  public List<Long> layerEdges() {
    return Arrays.stream(layerEdges).boxed().toList();
  }

  /**
   * Weights the edges and returns their model, if the driver has room for the states. It closes
   * this graph.
   */
  public MultilayerModel load(Backend backend, Recipe recipe, Split split) {
    try (shards) {
      double numbers = (double) nodes * split.known().classes() * split.folds();
      String states =
          "the states of %s in %d classes and %s"
              .formatted(
                  MessageText.count(nodes, "node"),
                  split.known().classes(),
                  MessageText.count(split.folds(), "fold"));
      SparkBackend.requireRoom(STATE_MATRICES * Double.BYTES * numbers, states);
      Parts<GraphShard> weighted =
          new Parts<>(
              recipe.normalizesLayers() ? normalized(recipe.smoothing()) : raw(recipe.smoothing()),
              "graph");
      // Fills the cache while the merged edges are still in theirs.
      weighted.each(shard -> true);
      return MultilayerModel.of(
          backend, new ShardedEdges(weighted, arcs, nodes, edges(), layerEdges), recipe);
    }
  }

  private JavaRDD<GraphShard> raw(double smoothing) {
    double shift = shift(smoothing, total(tallies.stream().map(MergedShard.Tally::sums).toList()));
    return shards.rdd().map(shard -> shard.raw(shift));
  }

  /** Takes the steps of {@link Normalization}, with a sum over the shards between each two. */
  private JavaRDD<GraphShard> normalized(double smoothing) {
    double[] logs = total(tallies.stream().map(MergedShard.Tally::logs).toList());
    double[] means =
        new double[tallies.stream().anyMatch(MergedShard.Tally::weighted) ? layers : 0];
    Arrays.setAll(means, layer -> Math.exp(logs[layer] / layerEdges[layer]));
    LayerDegrees[] degrees = degrees(means);
    Shared<MergedShard.Whole> whole = shards.share(new MergedShard.Whole(means, degrees));
    double[] sums = total(shards.each(shard -> shard.dividedSums(whole.value())));
    double[] wanted = Stream.of(degrees).mapToDouble(Normalization::wantedSum).toArray();
    double[] scales =
        IntStream.range(0, layers).mapToDouble(layer -> wanted[layer] / sums[layer]).toArray();
    double shift = shift(smoothing, wanted);
    return shards.rdd().map(shard -> shard.normalized(whole.value(), scales, shift));
  }

  private LayerDegrees[] degrees(double[] means) {
    double entries =
        Arrays.stream(layerEdges).mapToDouble(edges -> Math.min(nodes, 2 * edges)).sum();
    SparkBackend.requireRoom(
        3 * Float.BYTES * entries,
        "the degrees of "
            + MessageText.count(nodes, "node")
            + " in "
            + MessageText.count(layers, "layer"));
    LayerDegrees[] degrees = new LayerDegrees[layers];
    Arrays.setAll(degrees, layer -> new LayerDegrees(nodes, layerEdges[layer]));
    for (List<MergedShard.Degrees> ofShard : shards.each(shard -> shard.degrees(means))) {
      for (int layer = 0; layer < layers; layer++) {
        MergedShard.Degrees own = ofShard.get(layer);
        for (int i = 0; i < own.nodes().length; i++) {
          degrees[layer].add(own.nodes()[i], own.sums()[i]);
        }
      }
    }
    return degrees;
  }

  /** Returns a share of the mean weight. */
  private double shift(double smoothing, double[] layerSums) {
    return smoothing * Arrays.stream(layerSums).sum() / Arrays.stream(layerEdges).sum();
  }

  private double[] total(List<double[]> byShard) {
    return IntStream.range(0, layers)
        .mapToDouble(layer -> byShard.stream().mapToDouble(sums -> sums[layer]).sum())
        .toArray();
  }

  @Override
  public void close() {
    shards.close();
  }
}
