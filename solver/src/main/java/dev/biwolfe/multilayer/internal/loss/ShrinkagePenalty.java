package dev.biwolfe.multilayer.internal.loss;

import dev.biwolfe.multilayer.LayerWeights;

/**
 * A penalty on the shares that keeps a few labels from putting all weight on one layer. It is
 * {@code Σ β³}, times a strength over the number of held-out labels. A cube has no slope at 0, so
 * it spreads weight among useful layers without lifting useless ones.
 *
 * <p>Per-class shares also pay for their squared distance from the mean of all classes.
 */
public final class ShrinkagePenalty {
  /** An empty layer harms no prediction, so without a price it would be handed spare weight. */
  private static final double EMPTY_LAYER_PRICE = 10;

  private final double strength;
  private final boolean[] empty;
  private final int betas;

  public ShrinkagePenalty(double strength, int heldOut, boolean[] empty, int betas) {
    this.betas = betas;
    this.strength = strength / Math.max(1, heldOut);
    this.empty = empty.clone();
  }

  /** Returns the penalty, and writes its gradient at the places of the shares in a point. */
  public double evaluate(LayerWeights weights, double[] gradient) {
    if (strength == 0) {
      return 0;
    }
    double[] mean = weights.beta();
    double penalty = 0;
    for (int row = 0; row < betas; row++) {
      double[] beta = weights.beta(row);
      int at = 1 + row * beta.length;
      for (int k = 0; k < beta.length; k++) {
        double square = strength * beta[k] * beta[k];
        double price = empty[k] ? EMPTY_LAYER_PRICE : 0;
        double distance = beta[k] - mean[k];
        penalty += (square + price) * beta[k] / betas + strength * distance * distance;
        gradient[at + k] = (3 * square + price) / betas + 2 * strength * distance;
      }
    }
    return penalty;
  }
}
