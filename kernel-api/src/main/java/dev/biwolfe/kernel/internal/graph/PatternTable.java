package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;

/**
 * Collects patterns, with weights for their levels. Equal ones are stored once, so unweighted or
 * rounded layers need only a few. A pattern's <em>code</em> is its number, and fits in a char.
 */
final class PatternTable {
  private static final int FIRST_SIZE = 16;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** An open hash table of codes plus one, which is at most half full. */
  private int[] slots = new int[FIRST_SIZE];

  private int[] starts = new int[FIRST_SIZE];
  private int[] layers = new int[FIRST_SIZE];
  private double[] weights = new double[FIRST_SIZE];
  private int count;

  int count() {
    return count;
  }

  /** Returns the code of the pattern of some entries. The table must not be full. */
  char code(Entries entries, int from, int to) {
    int slot = slotOf(entries.layers, entries.weights, from, to);
    return (char) (slots[slot] != 0 ? slots[slot] - 1 : add(slot, entries, from, to));
  }

  /** Returns the slot that holds a pattern, or the free one that would. */
  private int slotOf(int[] ofLayers, double[] ofWeights, int from, int to) {
    long hash = 0;
    for (int k = from; k < to; k++) {
      long bits = Double.doubleToRawLongBits(ofWeights[k]);
      hash = (Long.rotateLeft(hash + bits, 23) + ofLayers[k]) * GOLDEN;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
    while (slots[slot] != 0 && !matches(slots[slot] - 1, ofLayers, ofWeights, from, to)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Ends the collection, and frees the spare room. */
  void trim() {
    slots = new int[0];
    starts = Arrays.copyOf(starts, count + 1);
    layers = Arrays.copyOf(layers, starts[count]);
    weights = Arrays.copyOf(weights, layers.length);
  }

  /** Returns the patterns, after {@link #trim}. */
  Patterns patterns() {
    return new Patterns(starts, layers, weights);
  }

  private boolean matches(int pattern, int[] ofLayers, double[] ofWeights, int from, int to) {
    int at = starts[pattern];
    boolean same = starts[pattern + 1] - at == to - from;
    for (int k = from; same && k != to; k++, at++) {
      same = layers[at] == ofLayers[k] && weights[at] == ofWeights[k];
    }
    return same;
  }

  private int add(int slot, Entries entries, int from, int to) {
    int at = starts[count];
    if (count + 1 == starts.length || at + to - from > layers.length) {
      starts = Arrays.copyOf(starts, Math.max(starts.length, 2 * count));
      layers = Arrays.copyOf(layers, Math.max(layers.length, 2 * (at + to - from)));
      weights = Arrays.copyOf(weights, layers.length);
    }
    System.arraycopy(entries.layers, from, layers, at, to - from);
    System.arraycopy(entries.weights, from, weights, at, to - from);
    starts[++count] = at + to - from;
    slots[slot] = count;
    if (2 * count > slots.length) {
      grow();
    }
    return count - 1;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int pattern = 0; pattern < count; pattern++) {
      slots[slotOf(layers, weights, starts[pattern], starts[pattern + 1])] = pattern + 1;
    }
  }
}
