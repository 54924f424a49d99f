package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;

/**
 * Sorts a window's entries by column, row and layer, and merges those that are listed more than
 * once. One thread uses it.
 */
final class WindowSorter {
  /** The counts of a digit of this many bits stay in the first-level cache. */
  private static final int MOST_DIGIT_BITS = 11;

  private final int pairBits;
  private final Entries listed = new Entries();
  private final int[] counts = new int[(1 << MOST_DIGIT_BITS) + 1];

  /** Each entry's pair, and below it the entry's place in the window. */
  private long[] keys = {};

  private long[] spare = {};

  /** The distinct pairs of the latest window. */
  int pairs;

  WindowSorter(Windows windows) {
    pairBits = windows.rowBits() + Windows.bitsBelow(windows.nodes());
  }

  /** Moves the distinct entries to the front, counts them by layer, and returns their number. */
  int merge(PackedEntries slab, int start, int size, long[] layerEntries) {
    slab.unpack(start, size, listed);
    if (keys.length < size) {
      keys = new long[listed.rows.length];
      spare = new long[keys.length];
    }
    load(slab.pairs, start, size);
    int widest = Math.min(MOST_DIGIT_BITS, Windows.bitsBelow(size));
    int passes = (pairBits + widest - 1) / widest;
    int bits = (pairBits + passes - 1) / passes;
    for (int shift = Integer.SIZE; shift < Integer.SIZE + pairBits; shift += bits) {
      count(size, shift, (1 << bits) - 1);
      distribute(size, shift, (1 << bits) - 1);
    }
    return store(slab, start, size, layerEntries) - start;
  }

  private void load(int[] from, int start, int size) {
    for (int k = 0; k < size; k++) {
      keys[k] = (long) from[start + k] << Integer.SIZE | k;
    }
  }

  private void count(int size, int shift, int mask) {
    Arrays.fill(counts, 0, mask + 2, 0);
    for (int k = 0; k < size; k++) {
      counts[((int) (keys[k] >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      counts[digit + 1] += counts[digit];
    }
  }

  private void distribute(int size, int shift, int mask) {
    long[] from = keys;
    long[] to = spare;
    for (int k = 0; k < size; k++) {
      to[counts[(int) (from[k] >>> shift) & mask]++] = from[k];
    }
    keys = to;
    spare = from;
  }

  private int store(PackedEntries slab, int start, int size, long[] layerEntries) {
    int at = start;
    int distinct = 0;
    for (int k = 0, end; k < size; k = end, distinct++) {
      int pair = (int) (keys[k] >>> Integer.SIZE);
      end = k + 1;
      while (end < size && (int) (keys[end] >>> Integer.SIZE) == pair) {
        end++;
      }
      if (end == k + 1) {
        int layer = listed.layers[(int) keys[k]];
        slab.set(at++, pair, layer, listed.weights[(int) keys[k]]);
        layerEntries[layer]++;
      } else {
        at = storeRepeated(slab, at, pair, k, end, layerEntries);
      }
    }
    pairs = distinct;
    return at;
  }

  /** Stores the largest weight of each layer that lists a pair. */
  private int storeRepeated(
      PackedEntries slab, int start, int pair, int from, int to, long[] layerEntries) {
    for (int k = from; k < to; k++) {
      keys[k] = (long) listed.layers[(int) keys[k]] << Integer.SIZE | (int) keys[k];
    }
    sortKeys(from, to);
    int at = start;
    for (int k = from; k < to; ) {
      int layer = (int) (keys[k] >>> Integer.SIZE);
      double weight = listed.weights[(int) keys[k++]];
      while (k < to && keys[k] >>> Integer.SIZE == layer) {
        weight = Math.max(weight, listed.weights[(int) keys[k++]]);
      }
      slab.set(at++, pair, layer, weight);
      layerEntries[layer]++;
    }
    return at;
  }

  /** Most files list layer after layer, and the keys are then in order already. */
  private void sortKeys(int from, int to) {
    int k = from + 1;
    while (k < to && keys[k - 1] < keys[k]) {
      k++;
    }
    if (k < to) {
      Arrays.sort(keys, from, to);
    }
  }
}
