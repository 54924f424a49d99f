package dev.biwolfe.distill.internal.selection;

import java.util.Arrays;

/** Sorts indices by a key without boxing them. */
final class IndexSort {
  private IndexSort() {}

  /** Returns the indices of the keys from the smallest to the largest, and equal ones rising. */
  static int[] rising(double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    // A search finds the same place for equal keys, so the places order the indices as the keys do.
    long[] ranked = new long[keys.length];
    for (int i = 0; i < keys.length; i++) {
      ranked[i] = (long) Arrays.binarySearch(sorted, keys[i]) << Integer.SIZE | i;
    }
    Arrays.sort(ranked);
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[i] = (int) ranked[i];
    }
    return order;
  }
}
