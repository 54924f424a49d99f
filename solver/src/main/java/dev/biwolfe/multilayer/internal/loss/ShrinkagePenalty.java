package dev.biwolfe.multilayer.internal.loss;

import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;

/**
 * Keeps the weights near equal ones when labels are few. It is {@code Σ β³ + (α - 1)² / 10 + log²(λ
 * / λ₀) / 2}, times a strength over the number of held-out labels.
 *
 * <p>The cubes spread weight among useful layers, and their zero slope at 0 leaves useless layers
 * at 0. Without its term, λ would run to its bound on hard labels: flat probabilities lower the
 * loss there, though they classify worse. Per-class shares are also penalized for their squared
 * distance from the mean of all classes.
 */
public final class ShrinkagePenalty {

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
    this.lambdaPrice = pullsLambda ? LayersPolicy.LAMBDA_PENALTY : 0;
    this.betas = betas;
  }

  /** Returns whether there is a pull, and more than one layer to share among. */
  public boolean shrinksShares() {
    return strength > 0 && Arrays.stream(equal.beta()).filter(share -> share > 0).count() > 1;
  }

  /** From now on keeps α and the shares close to equal weights, where the value does not change. */
  public void holdNearEqualWeights() {
    holding = LayersPolicy.HOLDING_PENALTY;
  }

  /** Returns the penalty, and writes its gradient. */
  public double evaluate(LayerWeights weights, double[] gradient) {
    if (strength == 0) {
      return 0;
    }
    double alphaPrice = strength * LayersPolicy.ALPHA_PENALTY + holding;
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
        double price = even[k] == 0 ? LayersPolicy.EMPTY_LAYER_PENALTY : 0;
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
