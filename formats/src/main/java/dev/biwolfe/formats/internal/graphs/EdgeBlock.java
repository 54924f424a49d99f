package dev.biwolfe.formats.internal.graphs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some edges in their order. An edge takes 8 bytes, 2 more in a block that has several layers, and
 * up to 8 for its {@link Weights}. One thread fills a block, and then several may read it.
 */
public final class EdgeBlock {
  private static final int BATCH = 256;

  final int capacity;
  private final int[] ends;
  private final Weights weights;
  private int firstLayer;
  private char @Nullable [] layers;
  private int size;
  private boolean renumbered;

  public EdgeBlock(int capacity) {
    this.capacity = capacity;
    ends = new int[2 * capacity];
    weights = new Weights(capacity);
  }

  public int size() {
    return size;
  }

  /** Appends an edge, whose weight must be finite and positive. */
  public void add(int layer, int source, int target, double weight) {
    firstLayer = size == 0 ? layer : firstLayer;
    weights.append(size, weight);
    setNames(size++, layer, source, target);
  }

  /** Replaces an edge's layer and ends. */
  public void setNames(int edge, int layer, int source, int target) {
    if (layers == null && layer != firstLayer) {
      layers = new char[capacity];
      Arrays.fill(layers, (char) firstLayer);
    }
    if (layers != null) {
      layers[edge] = (char) layer;
    }
    ends[2 * edge] = source;
    ends[2 * edge + 1] = target;
  }

  /** Replaces each node by {@code moved[node]}, at the first call. */
  synchronized void renumberOnce(int[] moved) {
    for (int at = 0, end = renumbered ? 0 : 2 * size; at < end; at++) {
      ends[at] = moved[ends[at]];
    }
    renumbered = true;
  }

  /** Passes on some edges. */
  void forEach(int from, int to, EdgeStore.Visitor visitor) {
    // A batch is unpacked first, so that the loop with the visitor in it is the same for every form
    // of block, and is compiled only once.
    int most = Math.min(BATCH, to - from);
    char[] someLayers = new char[most];

    double[] someWeights = new double[most];
    for (int first = from; first < to; first += most) {
      int count = Math.min(most, to - first);
      if (layers == null) {
        Arrays.fill(someLayers, (char) firstLayer);
      } else {
        System.arraycopy(layers, first, someLayers, 0, count);
      }
      weights.copy(first, count, someWeights);
      replay(someLayers, ends, 2 * first, someWeights, count, visitor);
    }
  }

  private static void replay(
      char[] layers,
      int[] ends,
      int firstEnd,
      double[] weights,
      int count,
      EdgeStore.Visitor visitor) {
    for (int i = 0; i < count; i++) {
      visitor.accept(layers[i], ends[firstEnd + 2 * i], ends[firstEnd + 2 * i + 1], weights[i]);
    }
  }
}
