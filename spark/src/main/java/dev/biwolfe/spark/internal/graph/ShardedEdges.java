package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.edges.Arcs;
import dev.biwolfe.multilayer.internal.edges.EdgeCounts;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.spark.internal.cluster.Parts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Answers the model's questions about edges from their shards. */
final class ShardedEdges implements ModelEdges {
  /** The root of a node that has no class. */
  private static final int OPEN = Integer.MAX_VALUE;

  private final Parts<GraphShard> shards;
  private final Arcs arcs;
  private final int nodes;
  private final long edges;
  private final long[] layerEdges;

  ShardedEdges(Parts<GraphShard> shards, Arcs arcs, int nodes, long edges, long[] layerEdges) {
    this.arcs = arcs;
    this.shards = shards;
    this.nodes = nodes;
    this.edges = edges;
    this.layerEdges = layerEdges;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public int layers() {
    return layerEdges.length;
  }

  @Override
  public long edges() {
    return edges;
  }

  @Override
  public boolean isEmpty(int layer) {
    return layerEdges[layer] == 0;
  }

  @Override
  public Graph load(Backend backend) {
    return new SparkGraph(shards, this);
  }

  @Override
  public long[] classPairs(Labels known, int most) {
    int classes = known.classes();
    int[] classOfNode = IntStream.range(0, nodes).map(known::classOf).toArray();
    // Twice a fair share, so that uneven shards still list all of fewer edges.
    int share = 1 + 2 * most / Math.max(2, shards.rdd().getNumPartitions());
    List<long[]> found =
        shards.each(
            classOfNode,
            (shard, all) -> {
              Labels own =
                  Labels.of(
                      Arrays.stream(shard.nodes.inWhole()).map(node -> all[node]).toArray(),
                      classes);
              return EdgeCounts.classPairs(
                  shard.layout, own, shard.nodes::counts, share, Blocks.SERIAL);
            });
    return found.stream().flatMapToLong(Arrays::stream).toArray();
  }

  @Override
  public int[] degrees(int[] groupOfLayer, int groups) {
    List<int[]> byShard =
        shards.each(
            shard -> {
              int[] all = EdgeCounts.degrees(shard.layout, groupOfLayer, groups, Blocks.SERIAL);
              return Arrays.copyOf(all, shard.nodes.owned() * groups);
            });
    int[] degrees = new int[Math.multiplyExact(nodes, groups)];
    for (int node = 0; node < nodes; node++) {
      System.arraycopy(
          byShard.get(node % byShard.size()),
          node / byShard.size() * groups,
          degrees,
          node * groups,
          groups);
    }
    return degrees;
  }

  /**
   * A breadth-first search with a job for each level. A node's root is the first of its nearest
   * classified nodes.
   */
  @Override
  public void extendClasses(boolean[] layers, int[] classOfNode) {
    int[] roots =
        IntStream.range(0, nodes)
            .map(node -> classOfNode[node] == Labels.NONE ? OPEN : node)
            .toArray();
    long[] level;
    do {
      level =
          shards.each(roots, (shard, all) -> nextLevel(shard, layers, all)).stream()
              .flatMapToLong(Arrays::stream)
              .toArray();
      for (long reached : level) {
        int node = (int) (reached >>> 32);
        roots[node] = (int) reached;
        classOfNode[node] = classOfNode[roots[node]];
      }
    } while (level.length > 0);
  }

  /** Returns the owned nodes that one more step reaches, each in the upper half beside its root. */
  private static long[] nextLevel(GraphShard shard, boolean[] layers, int[] allRoots) {
    int[] inWhole = shard.nodes.inWhole();
    int[] roots = Arrays.stream(inWhole).map(node -> allRoots[node]).toArray();
    int[] next = roots.clone();
    for (long step :
        EdgeCounts.stepsTo(shard.layout, layers, node -> roots[node] == OPEN, Blocks.SERIAL)) {
      next[(int) step] = Math.min(next[(int) step], roots[(int) (step >>> 32)]);
    }
    return IntStream.range(0, shard.nodes.owned())
        .filter(node -> next[node] != roots[node])
        .mapToLong(node -> (long) inWhole[node] << 32 | next[node])
        .toArray();
  }

  @Override
  public Arcs arcs() {
    return arcs;
  }

  @Override
  public long[] stepsTo(boolean[] layers, BitSet wanted) {
    return shards.each(wanted, (shard, all) -> ownSteps(shard, layers, all)).stream()
        .flatMapToLong(Arrays::stream)
        .toArray();
  }

  private static long[] ownSteps(GraphShard shard, boolean[] layers, BitSet wanted) {
    int[] inWhole = shard.nodes.inWhole();
    IntPredicate isOpen = node -> shard.nodes.owns(node) && wanted.get(inWhole[node]);
    return Arrays.stream(EdgeCounts.stepsTo(shard.layout, layers, isOpen, Blocks.SERIAL))
        .map(step -> (long) inWhole[(int) (step >>> 32)] << 32 | inWhole[(int) step])
        .toArray();
  }
}
