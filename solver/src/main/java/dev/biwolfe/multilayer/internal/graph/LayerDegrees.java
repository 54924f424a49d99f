package dev.biwolfe.multilayer.internal.graph;

import java.io.Serializable;
import java.util.stream.IntStream;

/** The degrees in one layer. A layer with few edges hashes its nodes, so memory stays linear. */
public final class LayerDegrees implements Serializable {
  private static final long serialVersionUID = 1;

  private final float[] sums;

  /** Each slot's node plus one, or nothing if there is a slot for every node. */
  private final int[] owners;

  public LayerDegrees(int nodes, long edges) {
    boolean sparse = edges < nodes / 16;
    sums = new float[sparse ? 8 * Integer.highestOneBit((int) edges + 1) : nodes];
    owners = new int[sparse ? sums.length : 0];
  }

  public void add(int node, float weight) {
    sums[slot(node)] += weight;
  }

  /** Returns the degree of a node that has an edge. */
  public float of(int node) {
    return sums[slot(node)];
  }

  /** Returns the nodes that have an edge. */
  public IntStream nodes() {
    return IntStream.range(0, sums.length)
        .filter(slot -> sums[slot] > 0)
        .map(slot -> owners.length == 0 ? slot : owners[slot] - 1);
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
    if (owners.length == 0) {
      return node;
    }
    int mask = owners.length - 1;
    int slot = (int) ((node * 0x9E3779B97F4A7C15L) >>> 32) & mask;
    while (owners[slot] != 0 && owners[slot] != node + 1) {
      slot = (slot + 1) & mask;
    }
    if (owners[slot] == 0) {
      owners[slot] = node + 1;
    }
    return slot;
  }
}
