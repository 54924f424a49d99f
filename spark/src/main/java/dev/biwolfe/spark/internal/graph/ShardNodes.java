package dev.biwolfe.spark.internal.graph;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The nodes of a shard. Of P shards, shard p <em>owns</em> the nodes p, p + P and so on, and holds
 * every edge at them. It numbers those nodes and their neighbors in rising order.
 *
 * @param inWhole each node's number in the whole graph
 * @param owned the owned nodes, rising
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record ShardNodes(int shard, int shards, int[] inWhole, int[] owned) implements Serializable {
  ShardNodes(int shard, int shards, int[] inWhole) {
    this(
        shard,
        shards,
        inWhole,
        IntStream.range(0, inWhole.length)
            .filter(node -> inWhole[node] % shards == shard)
            .toArray());
  }

  int count() {
    return inWhole.length;
  }

  boolean owns(int node) {
    return inWhole[node] % shards == shard;
  }
}
