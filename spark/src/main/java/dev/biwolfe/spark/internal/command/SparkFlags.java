package dev.biwolfe.spark.internal.command;

import com.sun.management.OperatingSystemMXBean;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that only Spark has, and the session that they describe. */
@ListedUnder(Topic.HARDWARE)
final class SparkFlags {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String SPLITS = "spark.sql.files.minPartitionNum";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "The cluster (default: that of spark-submit, or two executors on this machine).")
  private @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting of Spark's.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "How many parts to cut the data into (default: what suits the executors).")
  private int partitions;

  @ListedUnder(Topic.OUTPUT)
  @Option(
      names = "--predictions",
      paramLabel = "URL",
      description = "A new folder to which the executors write the predictions, as Parquet.")
  private @Nullable String predictions;

  private @Nullable SparkSession session;

  /** Returns the number of parts, or 0 if it is left open. */
  int partitions() {
    return partitions;
  }

  Optional<String> predictions() {
    return Optional.ofNullable(predictions);
  }

  /** Starts Spark at the first call, unless this process already runs it. */
  SparkSession session() {
    if (session == null) {
      session =
          JobFailures.translating(
                  () -> SparkSession.builder().config(configuration()).getOrCreate())
              .newSession();
      // With pruning, a row of too many or too few cells would pass.
      session.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
      // Rows are found again by their partition, so the splits must not follow the number of
      // executors.
      int splits = partitions > 0 ? partitions : session.sparkContext().defaultParallelism();
      if (partitions > 0 || !session.conf().contains(SPLITS)) {
        session.conf().set(SPLITS, splits);
      }
      if (partitions > 0) {
        session.conf().set("spark.sql.files.openCostInBytes", 1024);
      }
    }
    return session;
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "biwolfe");
    settings.forEach(conf::set);
    if (master != null) {
      conf.setMaster(master);
    } else if (!conf.contains("spark.master")) {
      useThisMachine(conf);
    }
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.ui.enabled", "false");
      // Any user of the machine can reach its loopback address.
      conf.setIfMissing("spark.authenticate", "true")
          .setIfMissing("spark.authenticate.secret", UUID.randomUUID().toString());
    }
    // An executor that took another's task would fetch and rebuild its shard, for every job.
    conf.setIfMissing("spark.locality.wait.process", "1h");
    // A product returns a whole state, whose size has been checked, and whose digits do not
    // compress.
    return conf.setIfMissing("spark.driver.maxResultSize", "0")
        .setIfMissing("spark.broadcast.compress", "false")
        .setIfMissing("spark.task.maxDirectResultSize", "64m")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
  }

  /** Each of two executors gets half of the cores, and a quarter of the memory. */
  private static void useThisMachine(SparkConf conf) {
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    int cores = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    conf.setIfMissing("spark.executor.memory", Math.max(1024, (memory >> 20) / 4) + "m");
    conf.setIfMissing("spark.executor.cores", Integer.toString(cores))
        .setIfMissing("spark.default.parallelism", Integer.toString(2 * cores));
    conf.setMaster(
        "local-cluster[2," + cores + "," + conf.getSizeAsMb("spark.executor.memory") + "]");
  }
}
