package dev.biwolfe.multilayer.internal.graph;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The degrees in one layer. A layer with few edges hashes its nodes, so memory stays linear.
 * Threads may add to different nodes at once.
 */
public final class LayerDegrees implements Serializable {
  private static final long serialVersionUID = 1;

  private final float[] sums;

  /** Each slot's node plus one, or nothing if there is a slot for every node. */
  private final @Nullable AtomicIntegerArray owners;

  public LayerDegrees(int nodes, long edges) {
    boolean sparse = edges < nodes / 16;
    sums = new float[sparse ? 8 * Integer.highestOneBit((int) edges + 1) : nodes];
    owners = sparse ? new AtomicIntegerArray(sums.length) : null;
  }

  public void add(int node, float weight) {
    sums[slot(node)] += weight;
  }

  void add(int[] nodes, double[] weights, int from, int to) {
    for (int k = from; k != to; k++) {
      add(nodes[k], (float) weights[k]);
    }
  }

  /** Returns the degree of a node that has an edge. */
  public float of(int node) {
    return sums[slot(node)];
  }

  /** Returns the nodes that have an edge. */
  public IntStream nodes() {
    return IntStream.range(0, sums.length)
        .filter(slot -> sums[slot] > 0)
        .map(slot -> owners == null ? slot : owners.get(slot) - 1);
  }

  /** Returns the number of nodes that have an edge. */
  public int touched() {
    int touched = 0;
    for (float sum : sums) {
      touched += sum > 0 ? 1 : 0;
    }
    return touched;
  }

  private int slot(int node) {
    return owners == null ? node : claim(owners, node);
  }

  private static int claim(AtomicIntegerArray owners, int node) {
    int mask = owners.length() - 1;
    int slot = (int) ((node * 0x9E3779B97F4A7C15L) >>> 32) & mask;
    while (owners.get(slot) != node + 1 && !owners.compareAndSet(slot, 0, node + 1)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
