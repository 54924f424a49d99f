package dev.biwolfe.multilayer.internal.loss;

import dev.biwolfe.multilayer.LayerWeights;
import java.util.Arrays;

/**
 * A penalty that keeps a few labels from taking the weights far. It is {@code Σ β³ + (α - 1)² / 10
 * + log²(λ / λ₀) / 2}, times a strength over the number of held-out labels.
 *
 * <p>A cube has no slope at 0, so it spreads weight among useful layers without lifting useless
 * ones. A large λ flattens the class probabilities, which pays on labels that are hard to predict
 * though it classifies worse; without its term, λ then runs to its bound. Per-class shares also pay
 * for their squared distance from the mean of all classes.
 */
public final class ShrinkagePenalty {
  /** An empty layer harms no prediction, so without a price it would be handed spare weight. */
  private static final double EMPTY_LAYER_PRICE = 10;

  private static final double ALPHA_PRICE = 0.1;
  private static final double LAMBDA_PRICE = 0.5;

  /** Against this price on a squared distance, a loss's slope moves a share by about 0.01. */
  private static final double HOLDING_PRICE = 10;

  private final double strength;
  private final LayerWeights equal;
  private final double lambdaPrice;
  private final int betas;
  private double holding;

  /**
   * Creates the penalty.
   *
   * @param equal the weights to shrink to, in which an empty layer has no share
   * @param pullsLambda whether their λ suits the graph, as it does if the layers are normalized
   */
  public ShrinkagePenalty(
      double strength, int heldOut, LayerWeights equal, boolean pullsLambda, int betas) {
    this.strength = strength / Math.max(1, heldOut);
    this.equal = equal;
    this.lambdaPrice = pullsLambda ? LAMBDA_PRICE : 0;
    this.betas = betas;
  }

  /** Returns whether there is a pull, and more than one layer to share among. */
  public boolean shrinksShares() {
    return strength > 0 && Arrays.stream(equal.beta()).filter(share -> share > 0).count() > 1;
  }

  /** From now on keeps α and the shares close to equal weights, where the value does not change. */
  public void holdNearEqualWeights() {
    holding = HOLDING_PRICE;
  }

  /** Returns the penalty, and writes its gradient. */
  public double evaluate(LayerWeights weights, double[] gradient) {
    if (strength == 0) {
      return 0;
    }
    double alphaPrice = strength * ALPHA_PRICE + holding;
    double alpha = weights.alpha() - equal.alpha();
    double logLambda = Math.log(weights.lambda() / equal.lambda());
    gradient[0] = 2 * alphaPrice * alpha;
    gradient[gradient.length - 1] = 2 * strength * lambdaPrice * logLambda / weights.lambda();
    return alphaPrice * alpha * alpha
        + strength * lambdaPrice * logLambda * logLambda
        + ofShares(weights, gradient);
  }

  private double ofShares(LayerWeights weights, double[] gradient) {
    double[] mean = weights.beta();
    double[] even = equal.beta();
    double penalty = 0;
    for (int row = 0; row < betas; row++) {
      double[] beta = weights.beta(row);
      int at = 1 + row * beta.length;
      for (int k = 0; k < beta.length; k++) {
        double square = strength * beta[k] * beta[k];
        double price = even[k] == 0 ? EMPTY_LAYER_PRICE : 0;
        double distance = beta[k] - mean[k];
        double offset = beta[k] - even[k];
        penalty +=
            ((square + price) * beta[k] + holding * offset * offset) / betas
                + strength * distance * distance;
        gradient[at + k] =
            (3 * square + price + 2 * holding * offset) / betas + 2 * strength * distance;
      }
    }
    return penalty;
  }
}
