package dev.biwolfe.formats.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Edges in the order of their arrival, in chunks that are never copied to grow. An edge takes 8
 * bytes, 2 more in a chunk that has several layers, and up to 8 for its {@link Weights}. Several
 * threads may read at once.
 */
public final class EdgeStore {
  /** What an edge is reckoned to need, apart from a weight, when a file is judged by its size. */
  public static final int LEAST_BYTES = 2 * Integer.BYTES + Character.BYTES;

  private static final int BLOCK = 256;
  private static final int FIRST_CHUNK = 1 << 10;

  /** A little under a power of two, so that a chunk's arrays fill whole regions of the heap. */
  private static final int LARGEST_CHUNK = (1 << 20) - 16;

  /** Receives edges, by the indices of their layer and nodes. */
  @FunctionalInterface
  public interface Visitor {
    void accept(int layer, int source, int target, double weight);
  }

  private static final class Chunk {
    final int capacity;
    final int firstLayer;
    final int[] ends;
    final Weights weights;
    char @Nullable [] layers;
    int size;

    Chunk(int capacity, int firstLayer) {
      this.capacity = capacity;
      this.firstLayer = firstLayer;
      this.ends = new int[2 * capacity];
      this.weights = new Weights(capacity);
    }

    void appendLayer(int at, int layer) {
      if (layers == null && layer != firstLayer) {
        layers = new char[capacity];
        Arrays.fill(layers, 0, at, (char) firstLayer);
      }
      if (layers != null) {
        layers[at] = (char) layer;
      }
    }

    void copyLayers(int from, int count, char[] into) {
      if (layers == null) {
        Arrays.fill(into, 0, count, (char) firstLayer);
      } else {
        System.arraycopy(layers, from, into, 0, count);
      }
    }
  }

  private final List<Chunk> chunks = new ArrayList<>();
  private Chunk last = new Chunk(0, 0);
  private long size;

  /** Appends an edge, whose weight must be finite and positive. */
  public void add(int layer, int source, int target, double weight) {
    if (last.size == last.capacity) {
      last = new Chunk((int) Math.min(LARGEST_CHUNK, Math.max(FIRST_CHUNK, size / 2)), layer);
      chunks.add(last);
    }
    Chunk chunk = last;
    int at = chunk.size++;
    chunk.appendLayer(at, layer);
    chunk.ends[2 * at] = source;
    chunk.ends[2 * at + 1] = target;
    chunk.weights.append(at, weight);
    size++;
  }

  public long size() {
    return size;
  }

  public void forEach(Visitor visitor) {
    // A block is unpacked first, so that the loop with the visitor in it is the same for every form
    // of chunk, and is compiled only once.
    char[] layers = new char[BLOCK];
    double[] weights = new double[BLOCK];
    for (Chunk chunk : chunks) {
      for (int from = 0; from < chunk.size; from += BLOCK) {
        int count = Math.min(BLOCK, chunk.size - from);
        chunk.copyLayers(from, count, layers);
        chunk.weights.copy(from, count, weights);
        replay(layers, chunk.ends, 2 * from, weights, count, visitor);
      }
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

  private static void replay(
      char[] layers, int[] ends, int firstEnd, double[] weights, int count, Visitor visitor) {
    for (int i = 0; i < count; i++) {
      visitor.accept(layers[i], ends[firstEnd + 2 * i], ends[firstEnd + 2 * i + 1], weights[i]);
    }
  }
}
