package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.List;

/**
 * Either kind of lower problem as one equation R(w, x) = 0, with the map Φ = w - η R. For a
 * minimization R is the gradient. For a fixed point it is w - Φ(w), and η is 1.
 *
 * <p>It also owns the buffers of everything that works on the problem.
 */
public final class LowerLevel implements AutoCloseable {
  private final BilevelProblem problem;
  private final InnerLog log = new InnerLog();
  private final List<Runnable> releases = new ArrayList<>();
  private double[] point = {};

  public LowerLevel(BilevelProblem problem) {
    this.problem = problem;
  }

  public BilevelProblem problem() {
    return problem;
  }

  public InnerLog log() {
    return log;
  }

  /** Returns the outer point of the latest {@link #prepare}. */
  public double[] point() {
    return point;
  }

  /** Moves the problem to a copy of an outer point. */
  public void prepare(double[] x) {
    if (point.length != x.length) {
      point = new double[x.length];
    }
    System.arraycopy(x, 0, point, 0, x.length);
    problem.prepare(point);
  }

  /** Writes R(w). */
  public void residual(Matrix w, Matrix out) {
    if (problem instanceof BilevelProblem.FixedPoint fixedPoint) {
      fixedPoint.map(w, out);
      out.combine(1, w, -1, out);
    } else {
      ((BilevelProblem.Minimization) problem).lowerGradient(w, out);
    }
  }

  /** Writes the gradient in w of {@code u . R}. The problem is linearized at w. */
  public void stateProduct(Matrix w, Matrix u, Matrix out) {
    if (problem instanceof BilevelProblem.FixedPoint fixedPoint) {
      fixedPoint.mapStateProduct(w, u, out);
      out.combine(1, u, -1, out);
    } else {
      ((BilevelProblem.Minimization) problem).lowerHessianProduct(w, u, out);
    }
  }

  /** Adds the gradient in x of {@code factor u . R} to the problem's outer sum. */
  public void accumulateOuter(double factor, Matrix w, Matrix u) {
    accumulateOuter(factor, w, u, 0);
  }

  /** Does the same for a w and a u that have this relative residual. */
  public void accumulateOuter(double factor, Matrix w, Matrix u, double tolerance) {
    double signed = problem instanceof BilevelProblem.FixedPoint ? -factor : factor;
    problem.accumulateOuter(signed, w, u, tolerance);
  }

  /** Allocates a state that lives until this is closed. */
  public Matrix newState() {
    Matrix state = problem.newState();
    releases.add(state::close);
    return state;
  }

  public static double norm(Matrix matrix) {
    return Math.sqrt(matrix.dot(matrix));
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
