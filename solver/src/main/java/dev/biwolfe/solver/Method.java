package dev.biwolfe.solver;

/** A Frank-Wolfe variant. All of them stop on the Frank-Wolfe gap. */
public sealed interface Method {
  /** Returns Algorithm 1 of Palmieri et al., which works on any feasible set. */
  static Method vanilla() {
    return new Vanilla();
  }

  /** Returns Algorithm 2, the away-step method, for polytopes. */
  static Method awayStep() {
    return new AwayStep();
  }

  /** Returns Algorithm 3, the pairwise method, with at most 10 swaps in a row. */
  static Method pairwise() {
    return pairwise(10);
  }

  /** Returns Algorithm 3, the pairwise method for polytopes, with its cap R on swaps in a row. */
  static Method pairwise(int maxSwaps) {
    return new Pairwise(maxSwaps);
  }

  /** Returns the blended pairwise method for polytopes, which never swaps. */
  static Method blendedPairwise() {
    return new BlendedPairwise();
  }

  /**
   * Returns the pairwise method that keeps no active set, for boxes, simplices, capped simplices,
   * Birkhoff polytopes and their products.
   */
  static Method decompositionInvariant() {
    return new DecompositionInvariant();
  }

  /**
   * Returns the method for objectives that cost much more than the oracle, on any set that can
   * project. Each step goes towards the minimum of a BFGS model over the set.
   */
  static Method bfgs() {
    return new Bfgs();
  }

  /** See {@link #vanilla}. */
  record Vanilla() implements Method {}

  /** See {@link #awayStep}. */
  record AwayStep() implements Method {}

  /**
   * See {@link #pairwise(int)}.
   *
   * @param maxSwaps the most swap steps in a row, after which an away-step iteration follows
   */
  record Pairwise(int maxSwaps) implements Method {
    /** Checks the range. */
    public Pairwise {
      if (maxSwaps < 0) {
        throw new IllegalArgumentException("the cap on swaps must be 0 or more, not " + maxSwaps);
      }
    }
  }

  /** See {@link #blendedPairwise}. */
  record BlendedPairwise() implements Method {}

  /** See {@link #decompositionInvariant}. */
  record DecompositionInvariant() implements Method {}

  /** See {@link #bfgs}. */
  record Bfgs() implements Method {}
}
