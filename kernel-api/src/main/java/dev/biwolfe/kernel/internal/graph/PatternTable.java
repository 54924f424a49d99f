package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;

/**
 * Collects a band's patterns, with weights for their levels. Equal ones are stored once, so
 * unweighted or rounded layers need only a few. A pattern's <em>code</em> is its number less the
 * {@link #base}, and fits in a char.
 */
final class PatternTable {

  private static final int SLOT_BITS = Character.SIZE + 1;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** An open hash table of codes plus one. */
  private final int[] slots = new int[1 << SLOT_BITS];

  private int[] starts = new int[256];
  private int[] layers = new int[256];
  private double[] weights = new double[256];
  private int count;

  /** The pattern of code 0. */
  int base;

  /** Returns the code of the pattern of some entries, or -1 if it is new and no code is left. */
  int code(Entries entries, int from, int to) {
    long hash = 0;
    for (int k = from; k < to; k++) {
      long bits = Double.doubleToRawLongBits(entries.weights[k]);
      hash = (Long.rotateLeft(hash + bits, 23) + entries.layers[k]) * GOLDEN;
    }
    int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (matches(base + slots[slot] - 1, entries, from, to)) {
        return slots[slot] - 1;
      }
    }
    return add(slot, entries, from, to);
  }

  /** Frees all codes. The patterns so far keep their numbers, but are found no more. */
  void rebase() {
    Arrays.fill(slots, 0);
    base = count;
  }

  /** Returns the patterns, and starts anew. */
  Patterns take() {
    int size = starts[count];
    Patterns taken =
        new Patterns(
            Arrays.copyOf(starts, count + 1),
            Arrays.copyOf(layers, size),
            Arrays.copyOf(weights, size));
    count = 0;
    rebase();
    return taken;
  }

  private boolean matches(int pattern, Entries entries, int from, int to) {
    int at = starts[pattern];
    boolean same = starts[pattern + 1] - at == to - from;
    for (int k = from; same && k != to; k++, at++) {
      same = layers[at] == entries.layers[k] && weights[at] == entries.weights[k];
    }
    return same;
  }

  private int add(int slot, Entries entries, int from, int to) {
    if (count - base == Run.CODES) {
      return -1;
    }
    int at = starts[count];
    if (count + 1 == starts.length || at + to - from > layers.length) {
      starts = Arrays.copyOf(starts, Math.max(starts.length, 2 * count));
      layers = Arrays.copyOf(layers, Math.max(layers.length, 2 * (at + to - from)));
      weights = Arrays.copyOf(weights, layers.length);
    }
    System.arraycopy(entries.layers, from, layers, at, to - from);
    System.arraycopy(entries.weights, from, weights, at, to - from);
    starts[++count] = at + to - from;
    slots[slot] = count - base;
    return count - base - 1;
  }
}
