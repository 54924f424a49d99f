package dev.biwolfe.formats.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Edges in the order of their arrival, in chunks that are never copied to grow. An edge takes 10
 * bytes, and 8 more in a chunk that has any weight other than 1.
 */
public final class EdgeStore {
  public static final int LEAST_BYTES = 2 * Integer.BYTES + Character.BYTES;

  private static final int FIRST_CHUNK = 1 << 10;

  /** A little under a power of two, so that a chunk's arrays fill whole regions of the heap. */
  private static final int LARGEST_CHUNK = (1 << 22) - 16;

  /** Receives edges, by the indices of their layer and nodes. */
  @FunctionalInterface
  public interface Visitor {
    void accept(int layer, int source, int target, double weight);
  }

  private static final class Chunk {
    final char[] layers;
    final int[] ends;
    double @Nullable [] weights;
    int size;

    Chunk(int capacity) {
      layers = new char[capacity];
      ends = new int[2 * capacity];
    }
  }

  private final List<Chunk> chunks = new ArrayList<>();
  private Chunk last = new Chunk(0);
  private long size;

  void add(int layer, int source, int target, double weight) {
    if (last.size == last.layers.length) {
      last = new Chunk((int) Math.min(LARGEST_CHUNK, Math.max(FIRST_CHUNK, size / 2)));
      chunks.add(last);
    }
    Chunk chunk = last;
    int at = chunk.size++;
    chunk.layers[at] = (char) layer;
    chunk.ends[2 * at] = source;
    chunk.ends[2 * at + 1] = target;
    if (chunk.weights == null && weight != 1) {
      chunk.weights = new double[chunk.layers.length];
      Arrays.fill(chunk.weights, 0, at, 1);
    }
    if (chunk.weights != null) {
      chunk.weights[at] = weight;
    }
    size++;
  }

  public long size() {
    return size;
  }

  public void forEach(Visitor visitor) {
    for (Chunk chunk : chunks) {
      replay(chunk, visitor);
    }
  }

  /** Replaces each node by {@code moved[node]}. */
  void renumber(int[] moved) {
    for (Chunk chunk : chunks) {
      int[] ends = chunk.ends;
      for (int at = 0; at < 2 * chunk.size; at++) {
        ends[at] = moved[ends[at]];
      }
    }
  }

  private static void replay(Chunk chunk, Visitor visitor) {
    double[] weights = chunk.weights;
    for (int at = 0; at < chunk.size; at++) {
      visitor.accept(
          chunk.layers[at],
          chunk.ends[2 * at],
          chunk.ends[2 * at + 1],
          weights == null ? 1 : weights[at]);
    }
  }
}
