package dev.biwolfe.solver.internal.search;

import dev.biwolfe.solver.StepKind;

/** A feasible segment that starts at the iterate. */
public interface Move {
  /** Returns the longest step. */
  double cap();

  /** Returns whether the longest step is the one to try first. */
  default boolean endsAtEstimatedMinimum() {
    return false;
  }

  /**
   * Returns whether the step may rise to the highest of the last few values, as spectral steps
   * need.
   */
  default boolean mayRise() {
    return false;
  }

  /**
   * Returns how fast a model says that the objective falls, or 0. Near a solution on a face, the
   * slope itself drowns in the rounding of the gradient's large part across that face.
   */
  default double modelDescent() {
    return 0;
  }

  /** Returns whether the move comes from a model that earlier steps have shaped. */
  default boolean isLearned() {
    return false;
  }

  /** Returns how many steps are worth a trial, before another move is tried or the search fails. */
  default int mostTrials() {
    return 100;
  }

  /** Writes the direction, in which a step of 1 has the direction's length. */
  void direction(double[] from, double[] direction);

  /** Writes the point that a step would reach, and changes nothing. */
  void reach(double[] from, double[] direction, double step, double[] point);

  /** Updates the method's state for a step, and returns its kind. */
  StepKind take(double step);
}
