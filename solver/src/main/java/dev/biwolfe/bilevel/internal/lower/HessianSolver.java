package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.NonContractionException;
import dev.biwolfe.kernel.Matrix;
import java.util.OptionalDouble;

/**
 * Solves systems with the lower Hessian by conjugate gradients, with any preconditioner M. It
 * measures a residual r by the root of {@code r . M r}, which has none of the state's units.
 */
final class HessianSolver {
  /** A curvature below this share of the largest is none. */
  private static final double FLAT = 1e-14;

  /** The curvature that a flat direction is given, as a share of the largest. */
  private static final double SHIFT = 1e-13;

  /**
   * How a solve ended.
   *
   * @param bend the curvature of the {@link #direction} that ended it, by having none or a negative
   *     one
   */
  record Outcome(InnerSolve solve, OptionalDouble bend) {
    Outcome(int steps, double residual, boolean converged) {
      this(new InnerSolve(steps, residual, converged), OptionalDouble.empty());
    }
  }

  private final LowerLevel lower;
  private final Preconditioner preconditioner;
  private final Matrix residual;
  private final Matrix direction;
  private final Matrix product;

  /** The vector that M turns into the direction. */
  private final Matrix unconditioned;

  /** The largest curvature of the latest solve that took a step. */
  private double steepest;

  private boolean convex = true;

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

  /** Writes a random residual, in which no entry is negligible by this solver's measure. */
  void randomResidual(Matrix out) {
    LowerLevel.randomize(out, 0);
    preconditioner.toResidualUnits(out);
  }

  /** Returns whether no solve so far has met negative curvature. */
  boolean looksConvex() {
    return convex;
  }

  void noteNegativeCurvature() {
    convex = false;
  }

  double steepest() {
    return steepest;
  }

  /** Returns the last direction of the latest solve. */
  Matrix direction() {
    return direction;
  }

  /**
   * Solves {@code (H + shift M⁻¹) u = b} from the u given, unless zero is a better start. The level
   * is linearized at w, and both vectors lie along its face.
   */
  Outcome solve(Matrix w, Matrix b, Matrix u, double tolerance, int maxSteps, double shift) {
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
      return new Outcome(0, reference == 0 ? 0 : Double.NaN, reference == 0);
    }
    Outcome end = iterate(w, u, tolerance * reference, maxSteps - steps, shift);
    InnerSolve solve = end.solve;
    return new Outcome(
        new InnerSolve(steps + solve.steps(), solve.residual() / reference, solve.converged()),
        end.bend);
  }

  /**
   * Solves with the Hessian. A loss may be flat along directions that change nothing, as softmax is
   * with free intercepts, and a factorization along its rotations. Rounding gives b a part along
   * them, which no solve can remove unless they have some curvature. Short of the exact minimum,
   * theirs may even be negative.
   *
   * @param unsolved the relative residual of the state
   */
  InnerSolve solveBearingFlats(
      Matrix w, Matrix b, Matrix u, double tolerance, int limit, double unsolved) {
    double shift = convex ? 0 : Curvature.NEGATIVE / 10 * steepest;
    int taken = 0;
    while (true) {
      Outcome outcome = solve(w, b, u, tolerance, limit - taken, shift);
      taken += outcome.solve().steps();
      double bend = outcome.bend().orElse(1);
      if (outcome.bend().isEmpty()
          || steepest == 0
          || -bend > Math.max(Curvature.NEGATIVE, 100 * unsolved) * steepest) {
        return new InnerSolve(taken, outcome.solve().residual(), outcome.solve().converged());
      }
      shift = Math.max(SHIFT * steepest, 4 * Math.max(shift, -bend));
      u.fill(0);
    }
  }

  /** Adds to u the solution for the residual that the direction holds, to an absolute goal. */
  private Outcome iterate(Matrix w, Matrix u, double goal, int maxSteps, double shift) {
    double unit = unitOf(direction);
    residual.combine(1 / unit, direction, 0, direction);
    lower.project(residual);
    double squares = precondition(w);
    direction.set(product);
    lower.project(direction);
    unconditioned.set(residual);
    double squaredLength = squares;
    int steps = 0;
    while (unit * Math.sqrt(squares) > goal && steps < maxSteps) {
      lower.stateProduct(w, direction, product);
      product.add(shift, unconditioned);
      steps++;
      double curvature = direction.dot(product);
      if (!Double.isFinite(curvature)) {
        return new Outcome(steps, Double.NaN, false);
      }
      double perLength = curvature / squaredLength;
      steepest = Math.max(steps == 1 ? 0 : steepest, perLength);
      if (perLength <= (shift == 0 ? FLAT * steepest : 0)) {
        convex &= perLength - shift >= -Curvature.NEGATIVE * steepest;
        return new Outcome(
            new InnerSolve(steps, unit * Math.sqrt(squares), false),
            OptionalDouble.of(perLength - shift));
      }
      u.add(unit * squares / curvature, direction);
      residual.add(-squares / curvature, product);
      lower.project(residual);
      double next = precondition(w);
      double momentum = next / squares;
      direction.combine(1, product, momentum, direction);
      lower.project(direction);
      unconditioned.combine(1, residual, momentum, unconditioned);
      squaredLength = next + momentum * momentum * squaredLength;
      squares = next;
    }
    double left = unit * Math.sqrt(squares);
    return new Outcome(steps, left, left <= goal);
  }

  /** Writes M times the residual to the product, and returns their dot product. */
  private double precondition(Matrix w) {
    preconditioner.apply(w, residual, product);
    double squares = residual.dot(product);
    if (squares < 0 || (squares == 0 && residual.maxAbs() > Math.ulp(1.0))) {
      throw new NonContractionException(
          "the preconditioner of the lower Hessian is not positive definite");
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
