package dev.biwolfe.multilayer.internal.policy;

/** How closely the last solve of a prediction goes. */
public enum SolveAccuracy {
  /** Enough to count the right classes. */
  COUNTING(LayersPolicy.SELF_TRAINING_RESIDUAL, 1e-5),

  /** Enough for the class of all but the closest ties, and for three digits of its confidence. */
  REPORTING(1e-4, 1e-10),

  /** As close as a double allows. */
  EXACT(1e-10, 1e-10);

  /** The relative residual. */
  public final double usual;

  /** The residual of a second solve, if the labels reach some nodes only faintly. */
  public final double closest;

  SolveAccuracy(double usual, double closest) {
    this.usual = usual;
    this.closest = closest;
  }
}
