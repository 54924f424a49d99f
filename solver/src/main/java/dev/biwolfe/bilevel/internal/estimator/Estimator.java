package dev.biwolfe.bilevel.internal.estimator;

import dev.biwolfe.kernel.Matrix;

/** One way to solve the lower problem at the prepared point, and to differentiate through it. */
public interface Estimator {
  /** Solves the lower problem into {@link #state}. */
  void solve(double tolerance);

  /** Returns the latest lower solution. */
  Matrix state();

  /** Pulls the upper loss's gradient in the state back into the problem's outer sum. */
  void differentiate(Matrix upperGradient, double tolerance);

  /**
   * Adds the part of that gradient which passes through the initial state. A solution forgets it.
   */
  default void addStartGradient(double[] gradient) {}
}
