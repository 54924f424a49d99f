package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.internal.terms.HasTerms;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Either kind of lower problem as one equation R(w, x) = 0, with the map Φ = w - η R. For a
 * minimization R is the gradient. For a fixed point it is w - Φ(w), and η is 1.
 *
 * <p>It also owns the buffers of everything that works on the problem.
 */
public sealed class LowerLevel implements AutoCloseable permits LevelWithTerms {
  private final BilevelProblem problem;
  private final InnerLog log = new InnerLog();
  private final List<Runnable> releases = new ArrayList<>();
  private double[] point = {};

  public LowerLevel(BilevelProblem problem) {
    this.problem = problem;
  }

  /** Returns the level that also knows the problem's constraints and penalties, if it has any. */
  public static LowerLevel of(BilevelProblem problem) {
    return problem instanceof HasTerms source && !source.terms().isEmpty()
        ? new LevelWithTerms(problem, source)
        : new LowerLevel(problem);
  }

  public boolean hasTerms() {
    return false;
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

  /** Writes the gradient of the smooth loss, given the latest R that was computed. */
  void smoothGradient(Matrix residual, Matrix out) {
    out.set(residual);
  }

  /** Returns the whole lower loss, if the problem gives one. */
  OptionalDouble loss(Matrix w) {
    return ((BilevelProblem.Minimization) problem).lowerLoss(w);
  }

  /** Announces the state of the products and projections that follow. */
  public void linearize(Matrix w) {
    problem.linearize(w);
  }

  /** Moves a state to a feasible one nearby. */
  void admit(Matrix w) {}

  /** Removes from a vector what would leave the face of the linearized state. */
  public void project(Matrix vector) {}

  /** Writes the state after a step from w, which stops at the edges of its face. Out may be w. */
  public void move(Matrix w, double size, Matrix direction, Matrix out) {
    out.combine(1, w, size, direction);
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

  /**
   * Adds the hypergradient through the state to the problem's outer sum.
   *
   * @param u the adjoint for the upper gradient b, at the linearized state w
   * @param tolerance the relative residual of w and u
   */
  public void accumulateImplicit(Matrix w, Matrix b, Matrix u, double tolerance) {
    accumulateOuter(-1, w, u, tolerance);
  }

  /** Adds the gradient in x of {@code factor u . R} to the problem's outer sum. */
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

  /** Fills a state with numbers between -1 and 1, which the seed decides. */
  public static void randomize(Matrix state, long seed) {
    state.upload(
        new SplittableRandom(seed).doubles((long) state.rows() * state.columns(), -1, 1).toArray());
  }

  public static double norm(Matrix matrix) {
    return Math.sqrt(matrix.dot(matrix));
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
