package dev.biwolfe.bilevel;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;

/**
 * Solves {@code A x = b} for a symmetric positive definite A, by conjugate gradients with a
 * diagonal preconditioner. A matrix x counts as one long vector. One instance serves any number of
 * solves of one shape, and only scalars leave the backend.
 *
 * <p>An error in a product disturbs the solution in proportion to the residual at that moment. So
 * once the residual is near enough to its goal, the operator is told that single precision will do.
 */
public final class ConjugateGradient implements AutoCloseable {
  /** A symmetric positive definite operator. */
  @FunctionalInterface
  public interface Operator {
    /** Writes {@code A x} to out, with at least this precision. */
    void apply(Matrix x, Matrix out, Precision precision);

    /**
     * Returns a bound on the largest diagonal entry over the smallest eigenvalue, which is how much
     * a solve can magnify rounding. Without one, every product is asked for in double precision.
     */
    default double conditionBound() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * How a solve ended.
   *
   * @param converged whether the residual met the tolerance
   * @param products how often the operator was applied
   * @param residual the norm of the residual over that of the right-hand side; NaN if the operator
   *     or the right-hand side was not finite
   */
  public record Outcome(boolean converged, int products, double residual) {}

  /** The unit roundoff of a float, with a margin. */
  private static final double SINGLE_ERROR = 1e-7;

  /** A residual that has fallen this far has nothing left to give, and its square still exists. */
  private static final double TIGHTEST = 1e-100;

  private final CgKernels kernels;
  private final Matrix preconditioner;
  private final Matrix residual;
  private final Matrix direction;
  private final Matrix product;

  /** Allocates the working space for unknowns of this shape, without a preconditioner. */
  public ConjugateGradient(Backend backend, int rows, int columns) {
    kernels = backend.cg();
    preconditioner = backend.matrix(rows, 1);
    preconditioner.fill(1);
    residual = backend.matrix(rows, columns);
    direction = backend.matrix(rows, columns);
    product = backend.matrix(rows, columns);
  }

  /**
   * Returns the vector of positive numbers that scales the rows of the residual, for the caller to
   * overwrite. The reciprocals of A's diagonal make it Jacobi's preconditioner.
   */
  public Matrix preconditioner() {
    return preconditioner;
  }

  /**
   * Solves from zero, and overwrites x.
   *
   * @param tolerance the norm of the residual to reach, relative to that of b
   * @param maxProducts how often the operator may be applied
   */
  public Outcome solve(Operator a, Matrix b, Matrix x, double tolerance, int maxProducts) {
    x.fill(0);
    return run(a, b, x, tolerance, maxProducts, false);
  }

  /** Solves as {@link #solve} does, but from the x given, unless zero is a better start. */
  public Outcome refine(Operator a, Matrix b, Matrix x, double tolerance, int maxProducts) {
    return run(a, b, x, tolerance, maxProducts, true);
  }

  private Outcome run(
      Operator a, Matrix b, Matrix x, double tolerance, int maxProducts, boolean warm) {
    if (!(tolerance >= 0)) {
      throw new IllegalArgumentException("the tolerance cannot be " + tolerance);
    }
    double largest = b.maxAbs();
    if (largest == 0) {
      x.fill(0);
      return new Outcome(true, 0, 0);
    }
    if (!Double.isFinite(largest)) {
      return new Outcome(false, 0, Double.NaN);
    }
    // Squares of a tiny or huge right-hand side would leave the range of a double, so such a system
    // is solved in other units. A power of two changes no digit.
    boolean extreme = largest < 1e-8 || largest > 1e8;
    double unit = extreme ? Math.scalb(1.0, Math.max(-1022, Math.getExponent(largest))) : 1;
    residual.combine(1 / unit, b, 0, b);
    if (extreme) {
      x.affine(1 / unit, 0);
    }
    Outcome outcome = iterate(a, x, Math.max(tolerance, TIGHTEST), maxProducts, warm);
    if (extreme) {
      x.affine(unit, 0);
    }
    return outcome;
  }

  /** Iterates on the right-hand side that {@link #residual} holds. */
  private Outcome iterate(Operator a, Matrix x, double tolerance, int maxProducts, boolean warm) {
    double reference = residual.dot(residual);
    double singleBelow = tolerance / (SINGLE_ERROR * a.conditionBound());
    double squares = reference;
    int products = 0;
    if (warm) {
      squares = startFrom(a, x, reference);
      products++;
    }
    double goal = tolerance * tolerance * reference;
    CgKernels.Product operator =
        (p, q, recent) -> a.apply(p, q, precisionAt(Math.sqrt(recent / reference), singleBelow));
    CgKernels.Progress end =
        kernels.iterate(
            operator,
            preconditioner,
            x,
            residual,
            direction,
            product,
            squares,
            goal,
            maxProducts - products);
    return new Outcome(
        end.squares() <= goal, products + end.products(), Math.sqrt(end.squares() / reference));
  }

  /** Moves the residual to x, or x to zero if that is better, and returns the squared residual. */
  private double startFrom(Operator a, Matrix x, double atZero) {
    a.apply(x, product, Precision.DOUBLE);
    product.combine(1, residual, -1, product);
    double squares = product.dot(product);
    if (squares < atZero) {
      residual.set(product);
      return squares;
    }
    x.fill(0);
    return atZero;
  }

  /** Single precision needs a small residual, but not one so small that floats underflow. */
  private static Precision precisionAt(double relative, double singleBelow) {
    return relative < singleBelow && relative > 1e-12 ? Precision.SINGLE : Precision.DOUBLE;
  }

  @Override
  public void close() {
    preconditioner.close();
    residual.close();
    direction.close();
    product.close();
  }
}
