package dev.biwolfe.distill;

/** How well a model predicts some rows. */
public sealed interface Quality {
  /** Returns the mean loss, in the units of the problem's objective. */
  double loss();

  /** Returns whether the accuracy is higher than another's, or for regression the error lower. */
  default boolean isBetterThan(Quality other) {
    return (this instanceof Classification one && other instanceof Classification two)
        ? one.accuracy() > two.accuracy()
        : loss() < other.loss();
  }

  /**
   * The quality of a classifier.
   *
   * @param loss the mean cross-entropy of the rows whose class the model knows; NaN without any
   * @param accuracy the share of all rows whose class has the highest score
   */
  record Classification(double loss, double accuracy) implements Quality {}

  /**
   * The quality of a regression.
   *
   * @param loss half the mean squared error of the target as the model scales it
   * @param rootMeanSquaredError the error in the target's own units
   */
  record Regression(double loss, double rootMeanSquaredError) implements Quality {}
}
