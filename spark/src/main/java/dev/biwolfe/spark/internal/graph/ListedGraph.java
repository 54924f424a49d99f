package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.internal.edges.Arcs;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.Origin;
import dev.biwolfe.spark.internal.cluster.Parts;
import dev.biwolfe.spark.internal.cluster.Scan;
import dev.biwolfe.spark.internal.cluster.Shared;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/**
 * An edge list on the executors, whose nodes and layers the driver has numbered. The numbers are
 * those that one machine gives, so both draw the same folds.
 */
public final class ListedGraph implements AutoCloseable {
  /** A node's id in three forms while it is numbered, and later its least states. */
  private static final int DRIVER_BYTES_A_NODE = 200;

  /**
   * What a shard takes for an edge while it is built, with room for the other shards of its
   * executor.
   */
  private static final int SHARD_BYTES_AN_EDGE = 200;

  private static final int MOST_SHARD_EDGES = 1 << 25;

  /**
   * The columns of one input.
   *
   * @param layer the layers' names, as text
   */
  public record Columns(
      Input input, Column layer, String source, String target, Optional<String> weight) {
    JavaRDD<EdgeBlock> scan(int number) {
      boolean text = weight.filter(name -> input.typeOf(name) instanceof StringType).isPresent();
      Column weights = weight.map(input::column).orElse(functions.lit(1));
      List<Column> cells =
          List.of(
              layer,
              input.text(source),
              input.text(target),
              text ? weights : weights.cast(DataTypes.DoubleType));
      List<String> headings = input.fromFiles() ? List.of(source, target) : List.of();
      return Scan.of(input, number, cells, origin -> new EdgeBlock.Builder(origin, text, headings));
    }
  }

  private final Parts<EdgeBlock> blocks;
  private final List<EdgeBlock.Head> heads;
  private final NameIndex layers = NameIndex.texts();
  private final NameIndex nodes;

  /** Reads the edges. */
  public ListedGraph(List<Columns> inputs) {
    blocks =
        new Parts<>(
            IntStream.range(0, inputs.size())
                .mapToObj(i -> inputs.get(i).scan(i))
                .reduce(JavaRDD::union)
                .orElseThrow(),
            "listed edges");
    try {
      heads =
          blocks.each(EdgeBlock::head).stream()
              .sorted(Comparator.comparing(EdgeBlock.Head::origin, Origin.ORDER))
              .toList();
      if (edges() == 0) {
        throw inputs
            .get(0)
            .input()
            .error(
                "no edge of positive weight joins two different nodes",
                "check that these are the right rows");
      }
      heads.forEach(head -> head.layers().forEach(layers::index));
      nodes = numberNodes();
    } catch (RuntimeException failure) {
      blocks.close();
      throw failure;
    }
  }

  private NameIndex numberNodes() {
    Map<Origin, Integer> ranks = new HashMap<>();
    heads.forEach(head -> ranks.put(head.origin(), ranks.size()));
    int hands = Math.max(blocks.rdd().context().defaultParallelism(), heads.size() / 16);
    JavaRDD<Mentions.Sent> distinct =
        blocks
            .deal(
                hands, block -> block.mentions(ranks.getOrDefault(block.head().origin(), 0), hands))
            .mapPartitions(pieces -> List.of(Mentions.of(() -> pieces).sent()).iterator());
    try (Parts<Mentions.Sent> ids = new Parts<>(distinct, "node ids")) {
      long count = ids.each(part -> part.positions().length).stream().mapToLong(size -> size).sum();
      SparkBackend.requireRoom(
          (double) DRIVER_BYTES_A_NODE * count, MessageText.count(count, "node"));
      NameIndex numbered = Mentions.of(ids.each(part -> part)).inOrder();
      if (numbered.areNumbers()) {
        numbered.sortNumbers();
      }
      return numbered;
    }
  }

  public List<String> nodeIds() {
    return Collections.unmodifiableList(nodes);
  }

  public List<String> layerNames() {
    return List.copyOf(layers);
  }

  /**
   * Returns the number of edges with their repeats, but without self-loops and those of weight 0.
   */
  public long edges() {
    return heads.stream().mapToLong(EdgeBlock.Head::edges).sum();
  }

  public long selfLoops() {
    return heads.stream().mapToLong(EdgeBlock.Head::selfLoops).sum();
  }

  public long zeros() {
    return heads.stream().mapToLong(EdgeBlock.Head::zeros).sum();
  }

  /**
   * Deals the edges to shards and merges their repeats.
   *
   * @param nodeCount the nodes of the edges, and any isolated ones after them
   * @param partitions the number of shards, or 0 for one that suits the executors
   */
  public MergedGraph merge(int nodeCount, int partitions) {
    int shards = Math.min(nodeCount, partitions > 0 ? partitions : fittingShards());
    Shared<NameIndex> ids = blocks.share(nodes);
    NameIndex names = layers;
    JavaRDD<MergedShard> merged =
        blocks
            .deal(shards, block -> block.route(ids.value(), names, shards))
            .mapPartitionsWithIndex(
                (shard, lists) ->
                    List.of(MergedShard.of(shard, shards, nodeCount, names.size(), lists))
                        .iterator(),
                false);
    try (blocks) {
      Arcs arcs = LayersPolicy.NO_DIRECTIONS.appliesTo((double) edges()) ? Arcs.DROPPED : arcs(ids);
      return new MergedGraph(new Parts<>(merged, "merged edges"), arcs, nodeCount, names.size());
    }
  }

  /** Brings a short list of edges to the driver, for its directions. */
  private Arcs arcs(Shared<NameIndex> ids) {
    NameIndex names = layers;
    List<EdgeList> lists = blocks.each(block -> block.route(ids.value(), names, 1).get(0));
    return Arcs.of(
        names.size(),
        lists.stream().<MultilayerGraph.Edges>map(list -> list::forEach).toList(),
        Blocks.SERIAL);
  }

  /**
   * Each shard repeats some work on its neighbors, so there are as few as keep every core busy and
   * within its memory.
   */
  private int fittingShards() {
    SparkContext context = blocks.rdd().context();
    int cores = context.defaultParallelism();
    long heap = heapOfACore(context);
    double needed = 2.0 * edges() / Math.min(MOST_SHARD_EDGES, heap / SHARD_BYTES_AN_EDGE);
    return cores * (int) Math.ceil(needed / cores);
  }

  /** Unless it is told otherwise, a standalone executor takes all cores of its machine. */
  private static long heapOfACore(SparkContext context) {
    int cores = context.defaultParallelism();
    if (context.isLocal()) {
      return Runtime.getRuntime().maxMemory() / cores;
    }
    // The driver is listed too.
    int executors = Math.max(1, context.statusTracker().getExecutorInfos().length - 1);
    SparkConf conf = context.getConf();
    return conf.getSizeAsMb("spark.executor.memory", "1g")
        * (1 << 20)
        / conf.getInt("spark.executor.cores", Math.max(1, cores / executors));
  }

  @Override
  public void close() {
    blocks.close();
  }
}
