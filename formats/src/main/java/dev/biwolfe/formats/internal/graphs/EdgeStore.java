package dev.biwolfe.formats.internal.graphs;

import java.util.ArrayList;
import java.util.List;

/** Edges in the order of their arrival, in blocks. Several threads may read at once. */
public final class EdgeStore {
  /** The bytes of an unweighted edge, for estimating a file's memory from its size. */
  public static final int LEAST_BYTES = 2 * Integer.BYTES + Character.BYTES;

  /** The room of a block that the store fills itself. */
  private static final int OWN_BLOCK = 1 << 12;

  /** Fewer edges are copied, since a block of their own would mostly be overhead. */
  private static final int SMALL_BLOCK = 1 << 8;

  /** Receives edges, by the indices of their layer and nodes. */
  @FunctionalInterface
  public interface Visitor {
    void accept(int layer, int source, int target, double weight);
  }

  private final List<EdgeBlock> blocks = new ArrayList<>();
  private EdgeBlock last = new EdgeBlock(0);
  private int[] moved = {};
  private long size;

  /** Appends an edge, whose weight must be finite and positive. */
  public void add(int layer, int source, int target, double weight) {
    if (last.size() == last.capacity) {
      last = new EdgeBlock(OWN_BLOCK);
      blocks.add(last);
    }
    last.add(layer, source, target, weight);
    size++;
  }

  /** Appends some edges of a full block. The store may keep the block if they are all of them. */
  public void add(EdgeBlock block, int from, int to) {
    if (to - from < Math.max(SMALL_BLOCK, block.capacity)) {
      block.forEach(from, to, this::add);
      return;
    }
    if (last.size() < last.capacity) {
      EdgeBlock trimmed = new EdgeBlock(last.size());
      last.forEach(0, last.size(), trimmed::add);
      blocks.set(blocks.size() - 1, trimmed);
    }
    last = block;
    blocks.add(block);
    size += block.size();
  }

  public long size() {
    return size;
  }

  public int blocks() {
    return blocks.size();
  }

  public void forEach(Visitor visitor) {
    for (int block = 0; block < blocks.size(); block++) {
      forEach(block, visitor);
    }
  }

  public void forEach(int block, Visitor visitor) {
    EdgeBlock edges = blocks.get(block);
    if (moved.length > 0) {
      edges.renumberOnce(moved);
    }
    edges.forEach(0, edges.size(), visitor);
  }

  /**
   * Replaces each node by {@code moved[node]}. That is left to the thread that first reads a block,
   * and no edge may be added afterwards.
   */
  void renumber(int[] moved) {
    this.moved = moved;
  }
}
