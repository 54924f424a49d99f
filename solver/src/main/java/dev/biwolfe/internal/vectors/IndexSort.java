package dev.biwolfe.internal.vectors;

import java.util.Arrays;

/** Sorts indices by a key without boxing them, by merging runs of doubling length. */
public final class IndexSort {
  private IndexSort() {}

  /** Returns the indices of the keys from the smallest to the largest, and equal ones rising. */
  public static int[] rising(double[] keys) {
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> i);
    int[] merged = new int[keys.length];
    for (long run = 1; run < keys.length; run *= 2) {
      for (long from = 0; from < keys.length; from += 2 * run) {
        int middle = (int) Math.min(from + run, keys.length);
        merge(keys, order, (int) from, middle, (int) Math.min(middle + run, keys.length), merged);
      }
      int[] spare = order;
      order = merged;
      merged = spare;
    }
    return order;
  }

  private static void merge(
      double[] keys, int[] order, int from, int middle, int to, int[] merged) {
    for (int i = from, left = from, right = middle; i < to; i++) {
      boolean takeLeft =
          right == to
              || (left < middle && Double.compare(keys[order[left]], keys[order[right]]) <= 0);
      merged[i] = takeLeft ? order[left++] : order[right++];
    }
  }
}
