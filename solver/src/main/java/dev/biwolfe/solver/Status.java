package dev.biwolfe.solver;

import java.util.Locale;

/** Why a run ended. */
public enum Status {
  /**
   * The Frank-Wolfe gap met the tolerance. If the inner solves have a tolerance, so did the
   * verified gap.
   */
  CONVERGED,
  /** The run took as many steps as it was allowed. */
  MAX_ITERATIONS,
  /** The time was up. */
  TIME_LIMIT,
  /**
   * Even the most accurate evaluations available gave no lower objective, or no gap that its check
   * confirms. {@link Result#explanation} says why.
   */
  STALLED,
  /** The listener stopped the run, or its thread was interrupted. */
  INTERRUPTED;

  /** Returns the name in lower case with hyphens, such as {@code max-iterations}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
