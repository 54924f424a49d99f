package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Matrix;
import java.util.Optional;

/** A fit that works on all columns of its rows. */
final class DirectFit implements Fit {
  private final OwnedBuffers buffers;
  private final WeightedLoss loss;
  private final NewtonMinimizer newton;
  private final double ridge;

  /**
   * Creates the fit.
   *
   * @param buffers what to release with it, to which it adds its own buffers
   */
  DirectFit(OwnedBuffers buffers, LoadedRows rows, double[] weights, double ridge) {
    this.buffers = buffers;
    this.ridge = ridge;
    loss = buffers.own(new WeightedLoss(rows, weights, ridge));
    newton = buffers.own(new NewtonMinimizer(loss));
  }

  WeightedLoss loss() {
    return loss;
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    double reference = newton.gradientNormAtZero();
    if (reference == 0) {
      w.fill(0);
      return new InnerSolve(1, 0, true);
    }
    InnerSolve solve = newton.minimize(w, model -> tolerance * reference, Optional.empty());
    return new InnerSolve(solve.steps() + 1, solve.residual() / reference, solve.converged());
  }

  @Override
  public InnerSolve approach(Matrix w, double error) {
    if (loss.rows().count() == 0) {
      w.fill(0);
    }
    return newton.minimize(
        w, model -> error * ridge * Math.sqrt(model.dot(model)), Optional.empty());
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    return newton.solveHessian(w, b, u, tolerance);
  }

  @Override
  public void close() {
    buffers.close();
  }
}
