package dev.biwolfe.spark;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Two executor processes on the loopback address, which all tests of a JVM share. */
public final class LocalCluster {
  private LocalCluster() {}

  public static SparkSession session() {
    return SparkSession.builder()
        .master("local-cluster[2,1,2048]")
        .config("spark.executor.memory", "2g")
        .config(
            "spark.executor.extraJavaOptions",
            "-XX:+UseParallelGC -XX:FreqInlineSize=80 -XX:InlineSmallCode=800")
        // Spark would set aside more than the whole of the small heap that the tests run in.
        .config("spark.testing.reservedMemory", 1 << 25)
        .config("spark.broadcast.compress", false)
        .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.ui.retainedJobs", 20)
        .config("spark.ui.retainedStages", 20)
        .config("spark.sql.ui.retainedExecutions", 5)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .getOrCreate();
  }

  /** Returns the executors, which are this JVM's own children. */
  static List<ProcessHandle> executors() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  static void killOneExecutor() {
    ProcessHandle executor = executors().get(0);
    assertThat(executor.destroyForcibly()).isTrue();
    assertThat(executor.onExit()).succeedsWithin(1, MINUTES);
  }
}
