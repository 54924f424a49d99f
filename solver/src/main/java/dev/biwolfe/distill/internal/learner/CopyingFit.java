package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Matrix;

/** A fit on another backend than its caller's. A few copies replace hundreds of tiny kernels. */
final class CopyingFit implements Fit {
  private final OwnedBuffers buffers;
  private final Fit fit;
  private final Matrix model;
  private final Matrix right;
  private final Matrix adjoint;

  /** Takes over a fit of some of these rows, which are on that backend. */
  CopyingFit(Fit fit, LoadedRows rows) {
    buffers = new OwnedBuffers(rows.context().backend());
    this.fit = buffers.own(fit);
    model = buffers.own(rows.newModel());
    right = buffers.own(rows.newModel());
    adjoint = buffers.own(rows.newModel());
  }

  @Override
  public InnerSolve solveLower(Matrix w, double tolerance) {
    return returning(fit.solveLower(copy(w, model), tolerance), model, w);
  }

  @Override
  public InnerSolve approach(Matrix w, double error) {
    return returning(fit.approach(copy(w, model), error), model, w);
  }

  @Override
  public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
    return returning(
        fit.solveAdjoint(copy(w, model), copy(b, right), copy(u, adjoint), tolerance), adjoint, u);
  }

  private static InnerSolve returning(InnerSolve solve, Matrix found, Matrix wanted) {
    copy(found, wanted);
    return solve;
  }

  private static Matrix copy(Matrix from, Matrix to) {
    to.upload(from.toArray());
    return to;
  }

  @Override
  public void close() {
    buffers.close();
  }
}
