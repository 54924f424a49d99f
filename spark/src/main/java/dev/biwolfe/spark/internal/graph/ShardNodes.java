package dev.biwolfe.spark.internal.graph;

import java.io.Serializable;

/**
 * The nodes of a shard. Of P shards, shard p <em>owns</em> the nodes p, p + P and so on, and holds
 * every edge at them. It numbers those nodes first and then their other neighbors, each in rising
 * order.
 *
 * @param inWhole each node's number in the whole graph
 * @param owned how many it owns
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record ShardNodes(int[] inWhole, int owned) implements Serializable {
  int count() {
    return inWhole.length;
  }

  boolean owns(int node) {
    return node < owned;
  }

  /**
   * Returns whether this shard counts a direction of an edge. Of all shards and both directions,
   * one counts.
   */
  boolean counts(int from, int to) {
    return owns(from) && inWhole[from] < inWhole[to];
  }
}
