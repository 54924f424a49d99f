package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.features.DenseScaling;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The groups of layers to walk on, and the nodes' degrees in each group. */
final class LayerGroups {

  private final Labels known;
  private final List<ClassMixing> mixing;
  private final List<double[]> shares = new ArrayList<>();
  private final int groups;

  /** Each node's number of neighbors in each group. */
  private final int[] degrees;

  LayerGroups(ModelEdges graph, Labels known, Switches switches) {
    this.known = known;
    mixing = ClassMixing.ofLayers(graph, known, switches);
    int[] ranked =
        IntStream.range(0, graph.layers())
            .filter(layer -> !graph.isEmpty(layer))
            .boxed()
            .sorted(Comparator.comparingDouble(layer -> -mixing.get(layer).evidence()))
            .mapToInt(layer -> layer)
            .toArray();
    groups = switches.cap(LayersPolicy.POOLED_LAYERS, ranked.length);
    IntStream.range(0, groups).forEach(group -> shares.add(new double[graph.layers()]));
    int[] groupOfLayer = new int[graph.layers()];
    for (int rank = 0; rank < ranked.length; rank++) {
      int group = Math.min(rank, groups - 1);
      groupOfLayer[ranked[rank]] = group;
      shares.get(group)[ranked[rank]] = group < groups - 1 ? 1 : 1.0 / (ranked.length - group);
    }
    degrees = graph.degrees(groupOfLayer, groups);
  }

  /** Returns each group as shares of the layers. */
  List<double[]> shares() {
    return shares;
  }

  /** Returns the sum of the labelled nodes' degrees. */
  long labelledEntries() {
    return known
        .labelled()
        .flatMap(node -> Arrays.stream(degrees, node * groups, (node + 1) * groups))
        .asLongStream()
        .sum();
  }

  /** Returns whether some layer ties classes together in another way than like to like. */
  boolean neighborsDiffer() {
    return mixing.stream().anyMatch(ClassMixing::joinsUnlike);
  }

  /** Returns whether the classes differ in some group's mean degree, by an analysis of variance. */
  boolean degreesFollowClasses() {
    return IntStream.range(0, groups).anyMatch(this::followsClasses);
  }

  private boolean followsClasses(int group) {
    double[] sums = new double[known.classes()];
    double squares = 0;
    for (int node : known.labelled().toArray()) {
      double value = Math.log(1.0 + degrees[node * groups + group]);
      sums[known.classOf(node)] += value;
      squares += value * value;
    }
    int[] present = IntStream.range(0, sums.length).filter(c -> known.count(c) > 0).toArray();
    double overall = Math.pow(Arrays.stream(sums).sum(), 2) / known.size();
    double between =
        Arrays.stream(present).mapToDouble(c -> sums[c] * sums[c] / known.count(c)).sum() - overall;
    double total = squares - overall;
    return total > 1e-9 * squares
        && between > LayersPolicy.DEGREE_VARIANCE * total
        && ClassMixing.evidence((known.size() - 1) * between / total, present.length - 1)
            > LayersPolicy.TEST_DEVIATIONS;
  }

  /** Returns the z-scores of the logarithms of the degrees, with a column for each group. */
  TableData.Dense logDegrees(Blocks blocks) {
    int nodes = degrees.length / groups;
    double[] logs = new double[degrees.length];
    blocks.forEach(
        logs.length,
        8L * logs.length,
        (from, to) -> {
          for (int at = from; at < to; at++) {
            logs[at] = Math.log(1.0 + degrees[at]);
          }
        });
    TableData.Dense table = new TableData.Dense(nodes, groups, logs);
    DenseScaling.toZScores(table, 1, blocks);
    return table;
  }
}
