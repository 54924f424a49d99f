package dev.biwolfe.spark;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.MultilayerProblem;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import dev.biwolfe.spark.internal.graph.ListedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * For {@code bench/compare spark}: times a Laplacian product of eight columns in double precision
 * beside the same one by DataFrame joins, and counts the bytes that each moves. It prints JSON.
 */
public final class ProductCosts {
  private static final int COLUMNS = 8;

  /** Counts broadcasts that reach executors, shuffles, and the tasks' results. */
  private static final class Traffic extends SparkListener {
    final AtomicLong bytes = new AtomicLong();

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      bytes.addAndGet(
          end.taskMetrics().resultSize() + end.taskMetrics().shuffleReadMetrics().totalBytesRead());
    }

    @Override
    public void onBlockUpdated(SparkListenerBlockUpdated update) {
      var block = update.blockUpdatedInfo();
      if (block.blockId().isBroadcast()
          && !block.blockManagerId().isDriver()
          && block.storageLevel().isValid()) {
        bytes.addAndGet(block.memSize());
      }
    }
  }

  private ProductCosts() {}

  /** Takes a CSV of layer, source, target and weight, whose nodes count from 0. */
  public static void main(String[] args) throws Exception {
    SparkSession spark =
        SparkSession.builder()
            .master("local-cluster[2,1,4096]")
            .config("spark.executor.memory", "4g")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.broadcast.compress", false)
            .config("spark.task.maxDirectResultSize", "64m")
            .getOrCreate();
    Traffic traffic = new Traffic();
    spark.sparkContext().addSparkListener(traffic);
    Dataset<Row> edges =
        spark
            .read()
            .option("header", true)
            .schema("layer string, source int, target int, weight double")
            .csv(args[0]);
    String ours = sharded(edges, traffic);
    System.out.println("{\"ours\": " + ours + ", \"joins\": " + joined(edges, traffic) + "}");
    spark.stop();
  }

  private static String sharded(Dataset<Row> edges, Traffic traffic) throws Exception {
    Input input = Input.of(edges, "the edges");
    ListedGraph listed =
        new ListedGraph(
            List.of(
                new ListedGraph.Columns(
                    input, input.text("layer"), "source", "target", Optional.of("weight"))));
    int nodes = listed.nodeIds().size();
    Split split =
        Split.stratified(
            Labels.of(IntStream.range(0, nodes).map(node -> node % COLUMNS).toArray()), 1, 0);
    try (Backend backend =
            new SparkBackend(edges.sparkSession().sparkContext(), BackendOptions.defaults());
        MultilayerModel model = listed.merge(nodes, 0).load(backend, Recipe.standard(), split);
        MultilayerProblem problem = model.problem(split)) {
      problem.prepare(problem.equalWeights());
      Matrix x = problem.newState();
      Matrix out = problem.newState();
      x.upload(new SplittableRandom(0).doubles((long) nodes * COLUMNS).toArray());
      return measure(
          edges.sparkSession(), traffic, 30, () -> problem.lowerHessianProduct(x, x, out));
    }
  }

  /**
   * The merged edges are cached, and already partitioned and sorted for the join. The result is not
   * even collected.
   */
  private static String joined(Dataset<Row> edges, Traffic traffic) throws Exception {
    Dataset<Row> directed =
        edges
            .selectExpr("source", "target", "weight")
            .union(edges.selectExpr("target", "source", "weight"))
            .groupBy("source", "target")
            .agg(functions.sum("weight").as("weight"))
            .repartition(functions.col("target"))
            .sortWithinPartitions("target")
            .cache();
    String[] cells =
        Stream.concat(
                Stream.of("target"),
                IntStream.range(0, COLUMNS).mapToObj(c -> "rand(" + c + ") as x" + c))
            .toArray(String[]::new);
    Dataset<Row> state = directed.select("target").distinct().selectExpr(cells).cache();
    Column[] sums =
        IntStream.range(0, COLUMNS)
            .mapToObj(c -> functions.expr("sum(weight * x" + c + ")"))
            .toArray(Column[]::new);
    return measure(
        edges.sparkSession(),
        traffic,
        5,
        () ->
            directed
                .join(state, "target")
                .groupBy("source")
                .agg(functions.sum("weight"), sums)
                .write()
                .format("noop")
                .mode(SaveMode.Overwrite)
                .save());
  }

  /** Returns the median time and the mean bytes of some products, after as many to warm up. */
  private static String measure(SparkSession spark, Traffic traffic, int count, Runnable product)
      throws Exception {
    double[] times = new double[count];
    for (int round = 0; round < 2; round++) {
      spark.sparkContext().listenerBus().waitUntilEmpty();
      traffic.bytes.set(0);
      for (int i = 0; i < count; i++) {
        long began = System.nanoTime();
        product.run();
        times[i] = (System.nanoTime() - began) / 1e6;
      }
    }
    spark.sparkContext().listenerBus().waitUntilEmpty();
    Arrays.sort(times);
    return "{\"ms\": " + times[count / 2] + ", \"bytes\": " + traffic.bytes.get() / count + "}";
  }
}
