package dev.biwolfe.spark.internal.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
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

  /** Work that sends pieces of a part to places, by their numbers. */
  @FunctionalInterface
  public interface Dealer<T, P> extends Serializable {
    List<P> pieceForEachPlace(T part);
  }

  private final JavaRDD<Parcel<T>> rdd;

  /** How many partitions a job may take, for its results to stay within the driver's limit. */
  private int batch = Integer.MAX_VALUE;

  /** Caches the parts in memory, or on disk where that runs short. */
  public Parts(JavaRDD<T> parts, String name) {
    rdd = parts.map(Parcel::new).persist(StorageLevel.MEMORY_AND_DISK()).setName("biwolfe " + name);
  }

  /** Sends each of the driver's values to a partition. */
  public static <T> JavaRDD<T> spread(SparkContext context, List<T> values) {
    List<Parcel<T>> parcels = new ArrayList<>(values.stream().map(Parcel::new).toList());
    return JavaSparkContext.fromSparkContext(context)
        .parallelize(parcels, parcels.size())
        .map(Parcel::content);
  }

  public JavaRDD<T> rdd() {
    return rdd.map(Parcel::content);
  }

  public <I> Shared<I> share(I value) {
    return new Shared<>(rdd.context(), value);
  }

  /** Returns a partition for each place, with the pieces that the parts have sent to it. */
  public <P> JavaRDD<P> deal(int places, Dealer<T, P> dealer) {
    return rdd.flatMapToPair(
            part -> {
              List<P> pieces = dealer.pieceForEachPlace(part.content());
              return IntStream.range(0, places)
                  .mapToObj(place -> new Tuple2<>(place, new Parcel<>(pieces.get(place))))
                  .iterator();
            })
        .partitionBy(new HashPartitioner(places))
        .map(sent -> sent._2().content());
  }

  /** Returns the task's result for each part, in their order. */
  public <R> List<R> each(Task<T, R> task) {
    return JobFailures.translating(() -> inBatches(new Job<>(task)));
  }

  private <R> List<R> inBatches(Job<T, R> job) {
    List<R> results = new ArrayList<>();
    for (int from = 0, all = rdd.getNumPartitions(); from < all; ) {
      int count = Math.min(batch, all - from);
      try {
        results.addAll(
            run(
                job,
                count == all
                    ? rdd.rdd()
                    : PartitionPruningRDD.create(rdd.rdd(), new Between(from, from + count))));
        from += count;
      } catch (Exception failure) { // Scala declares none of its checked exceptions.
        if (count == 1 || !JobFailures.exceedsResultLimit(failure)) {
          throw failure;
        }
        batch = count / 2;
      }
    }
    return results;
  }

  @SuppressWarnings("unchecked") // Each result is what a Job has returned.
  private <R> List<R> run(Job<T, R> job, RDD<Parcel<T>> partitions) {
    Object[] results = (Object[]) rdd.context().runJob(partitions, job, ClassTag$.MODULE$.AnyRef());
    return Stream.of(results)
        .flatMap(result -> ((Parcel<List<R>>) result).content().stream())
        .toList();
  }

  /** Sends the input to each executor once, for this job alone. */
  public <I, R> List<R> each(I input, FedTask<T, I, R> task) {
    Shared<I> shared = share(input);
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
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<Parcel<T>>, Object>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final Task<T, R> task;

    Job(Task<T, R> task) {
      this.task = task;
    }

    @Override
    public Object apply(TaskContext context, scala.collection.Iterator<Parcel<T>> parts) {
      List<R> results = new ArrayList<>();
      while (parts.hasNext()) {
        results.add(task.apply(parts.next().content()));
      }
      return new Parcel<>(results);
    }
  }

  private static final class Between extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final int from;
    private final int to;

    Between(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public Object apply(Object partition) {
      return from <= (int) partition && (int) partition < to;
    }
  }
}
