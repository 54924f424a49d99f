package dev.biwolfe.solver;

/** A listener's view of a run. It is valid during the call; what it returns may be kept. */
public sealed interface Iterate permits Descent {
  /** Returns the iterate's scalars. */
  Progress progress();

  /** Returns a copy of the point. */
  double[] point();

  /** Returns a copy of the gradient. */
  double[] gradient();

  /** Returns the result that this start would have if it were interrupted here. */
  Result snapshot();
}
