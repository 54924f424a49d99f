package dev.biwolfe.kernel.cpu.internal.search;

/** Finds a value by its rank without sorting. */
final class Ranks {
  private Ranks() {}

  /**
   * Returns the value of a rank among the first {@code size} entries, by quickselect with
   * pseudo-random pivots. It reorders them, so that none before that rank is larger. None may be
   * NaN.
   */
  static double select(double[] a, int size, int rank) {
    long random = size;
    int from = 0;
    int to = size;
    while (true) {
      random = random * 6364136223846793005L + 1442695040888963407L;
      double pivot = a[from + (int) ((random >>> 33) % (to - from))];
      int smaller = moveToFront(a, from, to, pivot);
      if (rank < smaller) {
        to = smaller;
      } else if (smaller > from) {
        from = smaller;
      } else {
        // The pivot is the least value left. Taking all its ties at once keeps the time linear.
        from =
            pivot == Double.POSITIVE_INFINITY ? to : moveToFront(a, from, to, Math.nextUp(pivot));
        if (rank < from) {
          return pivot;
        }
      }
    }
  }

  /** Lomuto's partition, which has no branch to mispredict. Returns where the others start. */
  private static int moveToFront(double[] a, int from, int to, double bound) {
    int front = from;
    for (int i = from; i < to; i++) {
      double value = a[i];
      a[i] = a[front];
      a[front] = value;
      front += value < bound ? 1 : 0;
    }
    return front;
  }
}
