package dev.biwolfe.bilevel;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A bilevel problem on plain arrays: minimize the upper loss E(w(x), x) over the outer point x,
 * where the state w(x) solves a lower problem. Implement {@link FixedPoint} or {@link
 * Minimization}, and test the derivatives with {@link GradientCheck}.
 *
 * <p>Each {@code out} arrives filled with zeros. The other arrays must not be changed or kept.
 */
public sealed interface ArrayProblem {
  /** Returns the state that a cold lower solve starts from. It also sets the state's length. */
  double[] initialState();

  /** Returns the upper loss E(w, x). */
  double upperLoss(double[] w, double[] x);

  /** Writes the gradient of E in w. */
  void upperGradient(double[] w, double[] x, double[] out);

  /** Writes the gradient of E in x with w held fixed. By default E does not depend on x. */
  default void upperOuterGradient(double[] w, double[] x, double[] out) {}

  /**
   * Returns the problem's own solvers, for {@link Hypergradient#cg} and the verified gap. Without
   * them, a minimization is solved by Newton-CG and a fixed point by iterating its map.
   */
  default Optional<ArraySolver> innerSolver() {
    return Optional.empty();
  }

  /** A problem whose state is the fixed point of a contraction Φ(w, x). */
  non-sealed interface FixedPoint extends ArrayProblem {
    /** Writes Φ(w, x). */
    void map(double[] w, double[] x, double[] out);

    /** Writes the gradient in w of {@code u . Φ(w, x)}. */
    void mapStateProduct(double[] w, double[] x, double[] u, double[] out);

    /** Writes the gradient in x of {@code u . Φ(w, x)}. */
    void mapOuterProduct(double[] w, double[] x, double[] u, double[] out);
  }

  /**
   * A problem whose state minimizes a smooth, strongly convex lower loss ℓ(w, x). Its map is the
   * gradient step Φ(w, x) = w - η ∇ℓ(w, x).
   */
  non-sealed interface Minimization extends ArrayProblem {
    /** Writes the gradient of ℓ in w. */
    void lowerGradient(double[] w, double[] x, double[] out);

    /** Writes the product of ℓ's Hessian in w with u. */
    void lowerHessianProduct(double[] w, double[] x, double[] u, double[] out);

    /** Writes the gradient in x of {@code u . ∇ℓ(w, x)}. */
    void lowerMixedProduct(double[] w, double[] x, double[] u, double[] out);

    /** Returns ℓ(w, x). It is optional, and lets {@link GradientCheck} test the lower gradient. */
    default OptionalDouble lowerLoss(double[] w, double[] x) {
      return OptionalDouble.empty();
    }

    /** Returns a preconditioner for Newton-CG, which otherwise only evens out the state's units. */
    default Optional<ArrayPreconditioner> preconditioner() {
      return Optional.empty();
    }
  }
}
