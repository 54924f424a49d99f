package dev.biwolfe.kernel.internal.graph;

/** Turns counts into offsets on the caller's thread. The JDK's method takes the common pool. */
public final class PrefixSums {
  private PrefixSums() {}

  /** Adds to each count all that stand before it. */
  public static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
