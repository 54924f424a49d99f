package dev.biwolfe.spark.internal.cluster;

import java.io.Serializable;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A value that each executor fetches once, and keeps until nothing refers to it. */
public final class Shared<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<Parcel<T>> broadcast;

  Shared(SparkContext context, T value) {
    broadcast = JavaSparkContext.fromSparkContext(context).broadcast(new Parcel<>(value));
  }

  public T value() {
    return broadcast.value().content();
  }

  void destroy() {
    broadcast.destroy();
  }
}
