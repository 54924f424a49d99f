package dev.biwolfe.multilayer;

import dev.biwolfe.kernel.internal.graph.PrefixSums;
import dev.biwolfe.multilayer.MultilayerGraph.EdgeVisitor;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The paper's synthetic graph: planted layers from a stochastic block model, then noise layers of
 * their mean density. Between two planted layers some nodes drift to another community. Weights are
 * uniform in [0.5, 1.5], to four decimals. Sampling takes time linear in the nodes and edges of
 * each layer, and memory linear in the nodes.
 */
public final class BlockModel {
  /**
   * The chances of an edge in one planted layer.
   *
   * @param inside between two nodes of one community
   * @param across between nodes of different communities
   */
  public record Density(double inside, double across) {
    /** Checks that both are probabilities. */
    public Density {
      if (!(inside >= 0 && inside <= 1 && across >= 0 && across <= 1)) {
        throw new IllegalArgumentException("the chance of an edge must lie between 0 and 1");
      }
    }
  }

  /** Nodes up to a rank, each of which is joined with one chance. */
  private record Run(int end, double chance) {}

  private final int nodes;
  private final int classes;
  private final List<Density> planted;
  private final int noiseLayers;
  private final double drift;
  private final int unlikeLayers;

  private BlockModel(
      int nodes,
      int classes,
      List<Density> planted,
      int noiseLayers,
      double drift,
      int unlikeLayers) {
    if (classes < 2 || nodes < classes) {
      throw new IllegalArgumentException("a block model needs two classes, and a node for each");
    }
    if (planted.isEmpty() || noiseLayers < 0) {
      throw new IllegalArgumentException("a block model needs a planted layer");
    }
    if (!(drift >= 0 && drift <= 1)) {
      throw new IllegalArgumentException("the drift must lie between 0 and 1");
    }
    if (unlikeLayers < 0 || unlikeLayers > planted.size()) {
      throw new IllegalArgumentException("only planted layers can join unlike nodes");
    }
    this.unlikeLayers = unlikeLayers;
    this.nodes = nodes;
    this.classes = classes;
    this.planted = List.copyOf(planted);
    this.noiseLayers = noiseLayers;
    this.drift = drift;
  }

  /** Returns a model with equally large classes, no noise layers and no drift. */
  public static BlockModel of(int nodes, int classes, List<Density> planted) {
    return new BlockModel(nodes, classes, planted, 0, 0, 0);
  }

  /**
   * Returns the model of the paper's experiment: 70 nodes, 5 classes, and 3 of 30 layers planted.
   */
  public static BlockModel paper() {
    List<Density> planted =
        List.of(new Density(0.35, 0.03), new Density(0.30, 0.04), new Density(0.25, 0.05));
    return new BlockModel(70, 5, planted, 27, 0.1, 0);
  }

  /** Returns this model with so many noise layers after the planted ones. */
  public BlockModel withNoiseLayers(int count) {
    return new BlockModel(nodes, classes, planted, count, drift, unlikeLayers);
  }

  /** Returns this model with the share of nodes that change community between planted layers. */
  public BlockModel withDrift(double share) {
    return new BlockModel(nodes, classes, planted, noiseLayers, share, unlikeLayers);
  }

  /**
   * Returns this model with neighbors that differ in its last few planted layers. The edges that
   * would lie inside a community join it to the next and to the one before, in a ring.
   */
  public BlockModel withUnlikeLayers(int count) {
    return new BlockModel(nodes, classes, planted, noiseLayers, drift, count);
  }

  /** Returns whether a layer is one of {@link #withUnlikeLayers}. */
  public boolean joinsUnlike(int layer) {
    return layer >= planted.size() - unlikeLayers && layer < planted.size();
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return nodes;
  }

  /** Returns the number of planted layers, which come first. */
  public int plantedLayers() {
    return planted.size();
  }

  /** Returns the number of layers. */
  public int layers() {
    return planted.size() + noiseLayers;
  }

  /**
   * Draws a graph, layer by layer and with no pair twice in one. Returns each node's class: its
   * community in the first layer.
   */
  public Labels sample(long seed, EdgeVisitor visitor) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = IntStream.range(0, nodes).toArray();
    shuffleFront(order, nodes, random);
    int[] community = Arrays.stream(order).map(rank -> rank % classes).toArray();
    Labels truth = Labels.of(community, classes);
    long plantedEdges = 0;
    for (int layer = 0; layer < planted.size(); layer++) {
      plantedEdges += sampleLayer(layer, planted.get(layer), community, random, visitor);
      int drifting = (int) Math.round(drift * nodes);
      shuffleFront(order, drifting, random);
      for (int i = 0; i < drifting; i++) {
        community[order[i]] = (community[order[i]] + random.nextInt(1, classes)) % classes;
      }
    }
    double chance = plantedEdges / (planted.size() * (nodes * (nodes - 1.0) / 2));
    int[] oneCommunity = new int[nodes];
    for (int layer = planted.size(); layer < layers(); layer++) {
      sampleLayer(layer, new Density(chance, 0), oneCommunity, random, visitor);
    }
    return truth;
  }

  /**
   * With the nodes sorted by community, a node's later partners form a few runs of equal chance.
   */
  private long sampleLayer(
      int layer, Density density, int[] community, SplittableRandom random, EdgeVisitor visitor) {
    int[] ends = new int[classes + 1];
    for (int label : community) {
      ends[label + 1]++;
    }
    PrefixSums.accumulate(ends);
    int[] sorted = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      sorted[ends[community[node]]++] = node;
    }
    long edges = 0;
    for (int rank = 0; rank < nodes; rank++) {
      int node = sorted[rank];
      int from = rank + 1;
      for (Run run : runs(joinsUnlike(layer), density, community[node], ends)) {
        edges += join(layer, node, sorted, from, run.end(), run.chance(), random, visitor);
        from = run.end();
      }
    }
    return edges;
  }

  private List<Run> runs(boolean unlike, Density density, int own, int[] ends) {
    if (!unlike) {
      return List.of(new Run(ends[own], density.inside()), new Run(nodes, density.across()));
    }
    double partners = density.inside() / Math.min(2, classes - 1);
    int next = ends[Math.min(own + 1, classes - 1)];
    // The first community's other partner is the last.
    int rest = own == 0 ? Math.max(next, ends[classes - 2]) : nodes;
    return List.of(
        new Run(ends[own], density.across()),
        new Run(next, partners),
        new Run(rest, density.across()),
        new Run(nodes, partners));
  }

  /** Joins a node to each of a run of others with one chance, by geometric jumps between hits. */
  private static int join(
      int layer,
      int node,
      int[] others,
      int from,
      int to,
      double chance,
      SplittableRandom random,
      EdgeVisitor visitor) {
    if (chance == 0) {
      return 0;
    }
    double logMiss = StrictMath.log1p(-chance);
    int edges = 0;
    for (double next = from; next < to; next++) {
      next += Math.floor(StrictMath.log1p(-random.nextDouble()) / logMiss);
      if (next < to) {
        // Each edge starts at its lower id. The sorted order would leak the communities through the
        // directions.
        int other = others[(int) next];
        visitor.edge(
            layer,
            Math.min(node, other),
            Math.max(node, other),
            random.nextInt(5_000, 15_001) / 1e4);
        edges++;
      }
    }
    return edges;
  }

  /** Moves a uniform sample of the values to the front. */
  private static void shuffleFront(int[] values, int count, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      int j = random.nextInt(i, values.length);
      int swapped = values[i];
      values[i] = values[j];
      values[j] = swapped;
    }
  }
}
