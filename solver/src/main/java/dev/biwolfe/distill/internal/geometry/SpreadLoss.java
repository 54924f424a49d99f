package dev.biwolfe.distill.internal.geometry;

/** A loss of the weights of the {@link Cells}' members that needs no fitted model. */
@FunctionalInterface
public interface SpreadLoss {
  SpreadLoss NONE = (weights, gradient) -> {};

  /** Adds the gradient at these weights. */
  void addGradient(double[] weights, double[] gradient);
}
