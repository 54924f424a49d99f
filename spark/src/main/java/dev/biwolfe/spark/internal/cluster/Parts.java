package dev.biwolfe.spark.internal.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;

/** Objects that are cached on the executors. Each call is one Spark job. */
public final class Parts<T> implements AutoCloseable {
  /** Work on one part. */
  @FunctionalInterface
  public interface Task<T, R> extends Serializable {
    R apply(T part);
  }

  /** Work on one part, with an input that all parts share. */
  @FunctionalInterface
  public interface FedTask<T, I, R> extends Serializable {
    R apply(T part, I input);
  }

  private final JavaRDD<T> rdd;

  /** Caches the parts in memory, or on disk where that runs short. */
  public Parts(JavaRDD<T> rdd, String name) {
    this.rdd = rdd.persist(StorageLevel.MEMORY_AND_DISK()).setName("biwolfe " + name);
  }

  public JavaRDD<T> rdd() {
    return rdd;
  }

  /** Sends a value to the executors, until nothing refers to it. */
  public <I> Broadcast<I> share(I value) {
    return JavaSparkContext.fromSparkContext(rdd.context()).broadcast(value);
  }

  /** Returns the task's result for each part, in their order. */
  public <R> List<R> each(Task<T, R> task) {
    var partitions =
        CollectionConverters.asScala(
                IntStream.range(0, rdd.getNumPartitions()).<Object>mapToObj(i -> i).toList())
            .toSeq();
    Object[] results =
        JobFailures.translating(
            () ->
                (Object[])
                    rdd.context()
                        .runJob(rdd.rdd(), new Job<>(task), partitions, ClassTag.AnyRef()));
    @SuppressWarnings("unchecked") // Each is what a Job has returned.
    List<R> all =
        Stream.of(results).flatMap(ofPartition -> ((List<R>) ofPartition).stream()).toList();
    return all;
  }

  /** Sends the input to each executor once, for this job alone. */
  public <I, R> List<R> each(I input, FedTask<T, I, R> task) {
    Broadcast<I> shared = share(input);
    try {
      return each(part -> task.apply(part, shared.value()));
    } finally {
      shared.destroy();
    }
  }

  /** Frees the cache. Spark can still make the parts again, for what was made of them. */
  @Override
  public void close() {
    if (!rdd.context().isStopped()) {
      rdd.unpersist(false);
    }
  }

  /** Given a Scala closure, Spark would parse its class file for every job. */
  private static final class Job<T, R>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<T>, Object>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final Task<T, R> task;

    Job(Task<T, R> task) {
      this.task = task;
    }

    @Override
    public Object apply(TaskContext context, scala.collection.Iterator<T> parts) {
      List<R> results = new ArrayList<>();
      while (parts.hasNext()) {
        results.add(task.apply(parts.next()));
      }
      return results;
    }
  }
}
