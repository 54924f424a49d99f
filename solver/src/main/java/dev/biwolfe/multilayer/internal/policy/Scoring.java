package dev.biwolfe.multilayer.internal.policy;

import java.util.Arrays;

/** What a known label puts into the lower level, and how the scores that come out are read. */
public enum Scoring {
  /** The paper's: Y is one-hot, and the scores are the logits. */
  PAPER,

  /**
   * A class's total in Y grows as the root of its label count, so that large classes do not
   * outweigh small ones. The logits are logarithms of the scores, so a node far from every label
   * counts like a near one.
   */
  RELATIVE;

  /** Returns how often the ratio of two classes' scores is squared to give their odds. */
  public int squarings() {
    return this == PAPER ? 0 : 2;
  }

  /** Returns the sum of each class's column of Y, if the classes have so many labels each. */
  public double[] masses(double[] counts, int nodes) {
    if (this == PAPER) {
      return counts;
    }
    double padding = LayersPolicy.COUNT_PADDING * Arrays.stream(counts).average().orElse(0);
    double[] roots = Arrays.stream(counts).map(n -> n > 0 ? Math.sqrt(n + padding) : 0).toArray();
    double unit = nodes / Arrays.stream(roots).average().orElse(1);
    return Arrays.stream(roots).map(root -> unit * root).toArray();
  }
}
