package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;

/**
 * Solves systems with the lower Hessian by conjugate gradients, with any preconditioner M. It
 * measures a residual r by the root of {@code r . M r}, which has none of the state's units.
 */
final class HessianSolver {
  /** A curvature below this share of the largest is none, and then gets the second share added. */
  private static final double FLAT = 1e-14;

  private static final double SHIFT = 1e-13;

  private final LowerLevel lower;
  private final Preconditioner preconditioner;
  private final Matrix residual;
  private final Matrix direction;
  private final Matrix product;

  /** The vector that M turns into the direction. */
  private final Matrix unconditioned;

  /** The largest curvature of the present solve, and whether it has met a direction with none. */
  private double steepest;

  private boolean flat;

  HessianSolver(LowerLevel lower, Preconditioner preconditioner) {
    this.lower = lower;
    this.preconditioner = preconditioner;
    residual = lower.newState();
    direction = lower.newState();
    product = lower.newState();
    unconditioned = lower.newState();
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
   * @throws NonContractionException if H has a direction of negative curvature, or none of positive
   */
  InnerSolve solve(Matrix w, Matrix b, Matrix u, double tolerance, int maxSteps) {
    steepest = 0;
    flat = false;
    InnerSolve plain = solve(w, b, u, tolerance, maxSteps, 0);
    if (!flat) {
      return plain;
    }
    // A loss such as softmax with free intercepts is flat along directions that change nothing.
    // Rounding gives b a part along them, which no solve can remove unless they have some
    // curvature.
    u.fill(0);
    InnerSolve shifted = solve(w, b, u, tolerance, maxSteps - plain.steps(), SHIFT * steepest);
    return new InnerSolve(plain.steps() + shifted.steps(), shifted.residual(), shifted.converged());
  }

  private InnerSolve solve(
      Matrix w, Matrix b, Matrix u, double tolerance, int maxSteps, double shift) {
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
    InnerSolve solve = iterate(w, u, tolerance * reference, maxSteps - steps, shift);
    return new InnerSolve(steps + solve.steps(), solve.residual() / reference, solve.converged());
  }

  /** Adds to u the solution for the residual that the direction holds, to an absolute goal. */
  private InnerSolve iterate(Matrix w, Matrix u, double goal, int maxSteps, double shift) {
    double unit = unitOf(direction);
    residual.combine(1 / unit, direction, 0, direction);
    double squares = precondition(w);
    direction.set(product);
    unconditioned.set(residual);
    double squaredLength = squares;
    int steps = 0;
    while (unit * Math.sqrt(squares) > goal && steps < maxSteps) {
      lower.stateProduct(w, direction, product);
      product.add(shift, unconditioned);
      steps++;
      double curvature = direction.dot(product);
      if (!Double.isFinite(curvature)) {
        return new InnerSolve(steps, Double.NaN, false);
      }
      steepest = Math.max(steepest, curvature / squaredLength);
      if (curvature / squaredLength <= (shift == 0 ? -SHIFT * steepest : 0)) {
        throw notPositive("the lower Hessian is");
      } else if (shift == 0 && curvature / squaredLength < FLAT * steepest) {
        flat = true;
        break;
      }
      u.add(unit * squares / curvature, direction);
      residual.add(-squares / curvature, product);
      double next = precondition(w);
      double momentum = next / squares;
      direction.combine(1, product, momentum, direction);
      unconditioned.combine(1, residual, momentum, unconditioned);
      squaredLength = next + momentum * momentum * squaredLength;
      squares = next;
    }
    double left = unit * Math.sqrt(squares);
    return new InnerSolve(steps, left, left <= goal);
  }

  private static NonContractionException notPositive(String subject) {
    return new NonContractionException(
        "the lower map does not contract, since "
            + subject
            + " not positive definite; the lower loss must be"
            + " strongly convex at every feasible point");
  }

  /** Writes M times the residual to the product, and returns their dot product. */
  private double precondition(Matrix w) {
    preconditioner.apply(w, residual, product);
    double squares = residual.dot(product);
    if (squares < 0 || (squares == 0 && residual.maxAbs() > Math.ulp(1.0))) {
      throw notPositive("the lower Hessian or its preconditioner is");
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
