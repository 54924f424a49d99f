package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;

/**
 * Solves systems with the lower Hessian by conjugate gradients, with any preconditioner M. It
 * measures a residual r by the root of {@code r . M r}, which has none of the state's units.
 */
final class HessianSolver {
  private final LowerLevel lower;
  private final Preconditioner preconditioner;
  private final Matrix residual;
  private final Matrix direction;
  private final Matrix product;

  HessianSolver(LowerLevel lower, Preconditioner preconditioner) {
    this.lower = lower;
    this.preconditioner = preconditioner;
    residual = lower.newState();
    direction = lower.newState();
    product = lower.newState();
  }

  /** Returns the size of a residual at the state w. */
  double size(Matrix w, Matrix r) {
    double unit = unitOf(r);
    residual.combine(1 / unit, r, 0, r);
    return unit * Math.sqrt(precondition(w));
  }

  /**
   * Solves {@code H u = b} from the u given, unless zero is a better start. The problem is
   * linearized at w.
   *
   * @throws NonContractionException if H has a direction without positive curvature
   */
  InnerSolve solve(Matrix w, Matrix b, Matrix u, double tolerance, int maxSteps) {
    double reference = size(w, b);
    int steps = 0;
    boolean warm = reference > 0 && u.maxAbs() != 0;
    if (warm) {
      lower.stateProduct(w, u, direction);
      steps++;
      direction.combine(1, b, -1, direction);
      warm = size(w, direction) < reference;
    }
    if (!warm) {
      u.fill(0);
      direction.set(b);
    }
    if (!(reference > 0 && Double.isFinite(reference))) {
      return new InnerSolve(0, reference == 0 ? 0 : Double.NaN, reference == 0);
    }
    double unit = unitOf(direction);
    residual.combine(1 / unit, direction, 0, direction);
    double squares = precondition(w);
    direction.set(product);
    while (unit * Math.sqrt(squares) > tolerance * reference && steps < maxSteps) {
      lower.stateProduct(w, direction, product);
      steps++;
      double curvature = direction.dot(product);
      if (!Double.isFinite(curvature)) {
        return new InnerSolve(steps, Double.NaN, false);
      } else if (curvature <= 0) {
        throw new NonContractionException(
            "the lower map does not contract, since the lower Hessian is not positive definite; the"
                + " lower loss must be strongly convex at every feasible point");
      }
      u.add(unit * squares / curvature, direction);
      residual.add(-squares / curvature, product);
      double next = precondition(w);
      direction.combine(1, product, next / squares, direction);
      squares = next;
    }
    double relative = unit * Math.sqrt(squares) / reference;
    return new InnerSolve(steps, relative, relative <= tolerance);
  }

  /** Writes M times the residual to the product, and returns their dot product. */
  private double precondition(Matrix w) {
    preconditioner.apply(w, residual, product);
    double squares = residual.dot(product);
    if (squares < 0 || (squares == 0 && residual.maxAbs() > Math.ulp(1.0))) {
      throw new IllegalArgumentException("the preconditioner must be positive definite");
    }
    return squares;
  }

  /**
   * Returns the power of two in whose units the squares of a vector stay within a double's range.
   */
  private static double unitOf(Matrix vector) {
    double largest = vector.maxAbs();
    return Double.isFinite(largest)
        ? Math.scalb(1.0, Math.max(-1022, Math.getExponent(largest)))
        : 1;
  }
}
