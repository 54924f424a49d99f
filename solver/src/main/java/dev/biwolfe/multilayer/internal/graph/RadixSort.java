package dev.biwolfe.multilayer.internal.graph;

import java.util.Arrays;

/** Sorts ranges of keys that are not negative, together with any weights. One thread uses it. */
final class RadixSort {
  /** The counts of a digit of this many bits stay in the first-level cache. */
  private static final int MOST_DIGIT_BITS = 12;

  private final long[] keys;
  private final double[] weights;
  private final int keyBits;
  private final int[] counts = new int[1 << MOST_DIGIT_BITS];
  private long[] spareKeys = {};
  private double[] spareWeights = {};

  /** Creates the sorter of keys with so many bits. The weights may be empty. */
  RadixSort(long[] keys, double[] weights, int keyBits) {
    this.keys = keys;
    this.weights = weights;
    this.keyBits = keyBits;
  }

  void sort(int from, int to) {
    int size = to - from;
    if (size < 2) {
      return;
    }
    if (spareKeys.length < size) {
      spareKeys = new long[size];
      spareWeights = new double[Math.min(size, weights.length)];
    }
    int widest = Math.min(MOST_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(size));
    int passes = (keyBits + widest - 1) / widest;
    int bits = (keyBits + passes - 1) / passes;
    for (int pass = 0; pass < passes; pass++) {
      if (pass % 2 == 0) {
        distribute(keys, weights, from, spareKeys, spareWeights, 0, size, pass * bits, bits);
      } else {
        distribute(spareKeys, spareWeights, 0, keys, weights, from, size, pass * bits, bits);
      }
    }
    if (passes % 2 == 1) {
      System.arraycopy(spareKeys, 0, keys, from, size);
      if (weights.length > 0) {
        System.arraycopy(spareWeights, 0, weights, from, size);
      }
    }
  }

  /**
   * Moves keys and their weights into the order of one digit, and keeps the order of equal ones.
   */
  private void distribute(
      long[] source,
      double[] sourceWeights,
      int from,
      long[] target,
      double[] targetWeights,
      int at,
      int size,
      int shift,
      int bits) {
    int mask = (1 << bits) - 1;
    Arrays.fill(counts, 0, mask + 1, 0);
    for (int k = from; k < from + size; k++) {
      counts[(int) (source[k] >>> shift) & mask]++;
    }
    for (int digit = 0, next = at; digit <= mask; digit++) {
      int count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    for (int k = from; k < from + size; k++) {
      int place = counts[(int) (source[k] >>> shift) & mask]++;
      target[place] = source[k];
      if (sourceWeights.length > 0) {
        targetWeights[place] = sourceWeights[k];
      }
    }
  }
}
