package dev.biwolfe.spark;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.sql.SparkSession;

/** Two executor processes on the loopback address, which all tests of a JVM share. */
public final class LocalCluster {
  public static final int RESULT_LIMIT = 12 << 20;

  private LocalCluster() {}

  public static SparkSession session() {
    return SparkSession.builder()
        .master("local-cluster[2,1,2048]")
        .config("spark.executor.memory", "2g")
        .config(
            "spark.executor.extraJavaOptions",
            "-XX:+UseParallelGC '@"
                + Path.of("../cli/src/main/dist/conf/jvm.options").toAbsolutePath()
                + "'")
        // Spark would set aside more than the whole of the small heap that the tests run in.
        .config("spark.testing.reservedMemory", 1 << 25)
        .config("spark.broadcast.compress", false)
        // What other people's clusters have. SubmitIT runs on Spark's defaults.
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.driver.maxResultSize", RESULT_LIMIT)
        // Small files are split as large ones are.
        .config("spark.sql.files.openCostInBytes", 1024)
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

  /**
   * Runs a command, after whose sixth job an executor leaves, another joins and the parallelism
   * changes.
   */
  static Run whileExecutorsChange(Supplier<Run> command) {
    SparkContext context = session().sparkContext();
    AtomicInteger jobs = new AtomicInteger();
    List<ProcessHandle> before = executors();
    SparkListener change =
        new SparkListener() {
          @Override
          public void onJobEnd(SparkListenerJobEnd end) {
            if (jobs.incrementAndGet() == 6) {
              context.conf().set("spark.default.parallelism", "5");
              killOneExecutor();
            }
          }
        };
    context.addSparkListener(change);
    try {
      Run run = command.get();
      assertThat(executors()).anyMatch(executor -> !before.contains(executor));
      return run;
    } finally {
      context.removeSparkListener(change);
      context.conf().remove("spark.default.parallelism");
    }
  }

  /** Returns the executors, which are this JVM's own children. */
  static List<ProcessHandle> executors() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  /** Kills an executor, whose worker then adds a new one. */
  static void killOneExecutor() {
    ProcessHandle executor = executors().get(0);
    assertThat(executor.destroyForcibly()).isTrue();
    assertThat(executor.onExit()).succeedsWithin(1, MINUTES);
  }
}
