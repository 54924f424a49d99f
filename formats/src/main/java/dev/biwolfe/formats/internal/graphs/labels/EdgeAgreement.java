package dev.biwolfe.formats.internal.graphs.labels;

import dev.biwolfe.formats.internal.graphs.EdgeStore;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells which of two ways to put labels on the nodes fits the edges. Labels that are shifted by one
 * node are nearly independent of the edges.
 */
final class EdgeAgreement {
  static final int NO_LABEL = -1;

  private static final int MOST_EDGES = 2_000_000;

  /** The standard deviations from chance that count as significant. */
  private static final double SIGNIFICANT = 5;

  private EdgeAgreement() {}

  /**
   * Returns 1 if the edges speak for the first way, -1 if for the second, and else 0.
   *
   * @param one the class of each node, or {@link #NO_LABEL}
   */
  static int compare(int[] one, int[] other, EdgeStore edges) {
    double first = deviation(one, edges);
    double second = deviation(other, edges);
    return Math.max(first, second) < Math.max(SIGNIFICANT, 2 * Math.min(first, second))
        ? 0
        : Double.compare(first, second);
  }

  /**
   * Returns the z-score of the number of edges within a class, without its sign. Each node counts
   * once, so that a hub does not dominate.
   */
  private static double deviation(int[] classOf, EdgeStore edges) {
    double[] sources = new double[Arrays.stream(classOf).max().orElse(0) + 1];
    double[] targets = new double[sources.length];
    BitSet counted = new BitSet();
    long[] seenAndAlike = new long[2];
    for (int block = 0; block < edges.blocks() && seenAndAlike[0] < MOST_EDGES; block++) {
      edges.forEach(
          block,
          (layer, source, target, weight) -> {
            seenAndAlike[0]++;
            if (source != target
                && classOf[source] != NO_LABEL
                && classOf[target] != NO_LABEL
                && !counted.get(source)
                && !counted.get(target)) {
              counted.set(source);
              counted.set(target);
              sources[classOf[source]]++;
              targets[classOf[target]]++;
              seenAndAlike[1] += classOf[source] == classOf[target] ? 1 : 0;
            }
          });
    }
    double pairs = Math.max(1, Arrays.stream(sources).sum());
    double chance =
        IntStream.range(0, sources.length).mapToDouble(c -> sources[c] * targets[c]).sum()
            / (pairs * pairs);
    return Math.abs(seenAndAlike[1] - pairs * chance)
        / Math.sqrt(1 + pairs * chance * (1 - chance));
  }
}
