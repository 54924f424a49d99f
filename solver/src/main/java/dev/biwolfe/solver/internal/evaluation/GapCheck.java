package dev.biwolfe.solver.internal.evaluation;

/** What refined gradients say of the gap at a point. */
public sealed interface GapCheck {
  /** The objective is exact, or was not asked. */
  record Absent() implements GapCheck {}

  /** The objective is inexact, and offers no gradients to compare. */
  record Unavailable() implements GapCheck {}

  /**
   * The gradients agreed: the true gap is at most twice this one, or twice the tolerance.
   *
   * @param gradient the last of them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Settled(double gap, double[] gradient) implements GapCheck {}

  /**
   * The gradients did not agree, or could not be had.
   *
   * @param reason the cause and its remedy
   * @param disagreed whether they could be had, which on a kink is all that can be expected
   */
  record Failed(String reason, boolean disagreed) implements GapCheck {
    public Failed(ArithmeticException cause) {
      this(String.valueOf(cause.getMessage()), false);
    }
  }

  /** Returns whether the check speaks against the claim that the gap meets a tolerance. */
  default boolean refutes(double tolerance) {
    return this instanceof Failed || (this instanceof Settled settled && settled.gap() > tolerance);
  }
}
