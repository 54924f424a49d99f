package dev.biwolfe.bilevel;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.solver.Objective;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A bilevel problem on backend buffers: minimize the upper loss E(w(x), x) over the outer point x,
 * where the state w(x) solves a lower problem. Implement {@link FixedPoint} or {@link
 * Minimization}; {@link ArrayProblem} is the same on plain arrays.
 *
 * <p>Every method works at the outer point of the latest {@link #prepare}. Matrices have the shape
 * of {@link #newState}, and an output is never also an input. Inputs must not be changed.
 */
public sealed interface BilevelProblem {
  /** Returns the backend that holds the states. */
  Backend backend();

  /** Returns the number of coordinates of the outer point. */
  int dimension();

  /** Allocates a matrix of zeros in the shape of the state. The caller closes it. */
  Matrix newState();

  /** Moves to an outer point, which stays unchanged until the next call. */
  void prepare(double[] x);

  /** Writes the state that a cold lower solve starts from. */
  default void initialState(Matrix w) {
    w.fill(0);
  }

  /**
   * Adds the gradient in x of u times the initial state, which ITD with a count needs. By default
   * the initial state does not depend on x.
   */
  default void addInitialStateGradient(Matrix u, double[] gradient) {}

  /**
   * Returns whether no loss or map has a kink, as far as is known. See {@link Objective#isSmooth}.
   */
  default boolean isSmooth() {
    return false;
  }

  /** Returns the upper loss E(w, x). */
  double upperLoss(Matrix w);

  /** Writes the gradient of E in w. The latest {@link #upperLoss} was at the same state. */
  void upperGradient(Matrix w, Matrix out);

  /** Adds the gradient of E in x with w held fixed. By default E does not depend on x directly. */
  default void addUpperOuterGradient(Matrix w, double[] gradient) {}

  /**
   * Announces the state of the derivative products that follow, so that work they share is done
   * once. It is called again after any other method has seen another state.
   */
  default void linearize(Matrix w) {}

  /**
   * Adds {@code factor} times the gradient in x of {@code u . F(w, x)} to a sum that the problem
   * keeps, where F is the {@linkplain FixedPoint#map map} or the {@linkplain
   * Minimization#lowerGradient lower gradient}. The sum may be kept in any form, such as one number
   * an edge, since only {@link #pullback} reads it.
   */
  void accumulateOuter(double factor, Matrix w, Matrix u);

  /**
   * Does the same for a w and a u that were solved for only to this relative residual. The problem
   * may add errors that are small beside theirs, as by working in single precision.
   */
  default void accumulateOuter(double factor, Matrix w, Matrix u, double tolerance) {
    accumulateOuter(factor, w, u);
  }

  /** Writes the sum of {@link #accumulateOuter} over the whole gradient, and resets it to zero. */
  void pullback(double[] gradient);

  /**
   * Returns the problem's own solvers, for {@link Hypergradient#cg} and the verified gap. Without
   * them, a minimization is solved by Newton-CG and a fixed point by iterating its map.
   */
  default Optional<InnerSolver> innerSolver() {
    return Optional.empty();
  }

  /** A problem whose state is the fixed point of a contraction Φ(w, x). */
  non-sealed interface FixedPoint extends BilevelProblem {
    /** Writes Φ(w, x). */
    void map(Matrix w, Matrix out);

    /** Writes the gradient in w of {@code u . Φ(w, x)}. */
    void mapStateProduct(Matrix w, Matrix u, Matrix out);
  }

  /**
   * A problem whose state minimizes a smooth, strongly convex lower loss ℓ(w, x). Its map is the
   * gradient step Φ(w, x) = w - η ∇ℓ(w, x).
   */
  non-sealed interface Minimization extends BilevelProblem {
    /** Writes the gradient of ℓ in w. */
    void lowerGradient(Matrix w, Matrix out);

    /** Writes the product of ℓ's Hessian in w with u. */
    void lowerHessianProduct(Matrix w, Matrix u, Matrix out);

    /** Returns ℓ(w, x). It is optional, and lets {@link GradientCheck} test the lower gradient. */
    default OptionalDouble lowerLoss(Matrix w) {
      return OptionalDouble.empty();
    }

    /**
     * Returns a step η for which the map contracts. Without one, η is the reciprocal of the
     * Hessian's largest eigenvalue at the initial state, found by power iteration.
     */
    default OptionalDouble innerStep() {
      return OptionalDouble.empty();
    }
  }
}
