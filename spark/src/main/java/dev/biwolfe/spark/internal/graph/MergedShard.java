package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.kernel.internal.graph.Entries;
import dev.biwolfe.kernel.internal.graph.LayoutDraft;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.internal.graph.LayerDegrees;
import dev.biwolfe.multilayer.internal.graph.ListedEdges;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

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
    int[] owned = IntStream.range(0, nodes).filter(node -> node % shards == shard).toArray();
    IntStream others =
        IntStream.range(0, nodes).filter(node -> places[node] > 0 && node % shards != shard);
    int[] inWhole = IntStream.concat(Arrays.stream(owned), others).toArray();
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
    ListedEdges listed = new ListedEdges(inWhole.length, layers, List.of(renumbered));
    return new MergedShard(
        new ShardNodes(inWhole, owned.length),
        new MergedEdges(inWhole.length, layers, listed, Blocks.SERIAL));
  }

  Tally tally() {
    long[] pairs = {0};
    long[] counts = new long[edges.layers()];
    double[] sums = new double[counts.length];
    double[] logs = new double[counts.length];
    forEachOwnEdge(
        entries -> {},
        (entries, k) -> {
          pairs[0] += entries.endOfPair(k) == k + 1 ? 1 : 0;
          counts[entries.layers[k]]++;
          sums[entries.layers[k]] += entries.weights[k];
          logs[entries.layers[k]] += edges.isWeighted() ? Math.log(entries.weights[k]) : 0;
        });
    return new Tally(pairs[0], counts, sums, logs, edges.isWeighted());
  }

  /** Visits the edges whose lower end this shard owns, once their window has been weighed. */
  private void forEachOwnEdge(Consumer<Entries> weigh, ObjIntConsumer<Entries> visitor) {
    Consumer<Entries> visiting =
        entries -> {
          for (int k = 0; k < entries.size; k++) {
            if (nodes.counts(entries.rows[k], entries.columns[k])) {
              visitor.accept(entries, k);
            }
          }
        };
    edges.scan(Blocks.SERIAL, band -> weigh.andThen(visiting));
  }

  List<Degrees> degrees(double[] means) {
    return Normalization.degrees(edges, means, Blocks.SERIAL).stream().map(this::owned).toList();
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
    double[] sums = new double[edges.layers()];
    forEachOwnEdge(divider(whole), (entries, k) -> sums[entries.layers[k]] += entries.weights[k]);
    return sums;
  }

  GraphShard normalized(Whole whole, double[] scales, double shift) {
    LayoutDraft draft = new LayoutDraft(edges, divider(whole), Blocks.SERIAL);
    return new GraphShard(
        nodes, draft.keepRows(nodes.owned()).finish(layer -> scales[layer], shift));
  }

  GraphShard raw(double shift) {
    LayoutDraft draft = new LayoutDraft(edges, entries -> {}, Blocks.SERIAL);
    return new GraphShard(nodes, draft.keepRows(nodes.owned()).finish(layer -> 1, shift));
  }

  private Consumer<Entries> divider(Whole whole) {
    int[] inWhole = nodes.inWhole();
    return entries ->
        Normalization.divide(entries, whole.means(), whole.degrees(), node -> inWhole[node]);
  }
}
