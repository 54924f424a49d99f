package dev.biwolfe.multilayer.internal.loss;

import java.util.Arrays;

/** What a known label puts into the lower level, and how the scores that come out are read. */
public enum Scoring {
  /** The paper's: Y is one-hot, and the scores are the logits. */
  PAPER,

  /**
   * A class's mass grows as the root of its label count, so large classes do not flood small ones.
   * The logits are logarithms of the scores, so a node far from every label counts like a near one.
   */
  RELATIVE;

  /** A class's probability goes as this power of its score, as in {@link #squarings}. */
  static final double SHARPNESS = 4;

  /** Added to each score, whose mean is 1, so that the loss is smooth where no label reaches. */
  public static final double FLOOR = 0.05;

  /** A few labels say little of a class's size, so each count gains this share of their mean. */
  private static final double PADDING = 0.5;

  /** Returns how often the ratio of two classes' scores is squared to give their odds. */
  public int squarings() {
    return this == PAPER ? 0 : 2;
  }

  /** Returns the sum of each class's column of Y, if the classes have so many labels each. */
  public double[] masses(double[] counts, int nodes) {
    if (this == PAPER) {
      return counts;
    }
    double padding = PADDING * Arrays.stream(counts).average().orElse(0);
    double[] roots = Arrays.stream(counts).map(n -> n > 0 ? Math.sqrt(n + padding) : 0).toArray();
    double unit = nodes / Arrays.stream(roots).average().orElse(1);
    return Arrays.stream(roots).map(root -> unit * root).toArray();
  }
}
