package dev.biwolfe.multilayer.internal.diffusion;

import dev.biwolfe.bilevel.ConjugateGradient;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.multilayer.LayerWeights;

/** The operator 2I + λL of the lower level, and its inverse by Jacobi-preconditioned CG. */
public final class Diffusion implements ConjugateGradient.Operator, Buffer {
  /** The 2 of the operator, and of the right-hand side 2Y. */
  public static final double FIDELITY = 2;

  /** Only raw weights of extreme size come near this. */
  private static final int MAX_PRODUCTS = 20_000;

  private final Laplacians laplacians;
  private final ConjugateGradient cg;
  private double lambda;
  private double conditionBound;

  public Diffusion(Backend backend, Laplacians laplacians, int nodes, int columns) {
    this.laplacians = laplacians;
    this.cg = new ConjugateGradient(backend, nodes, columns);
  }

  public void moveTo(LayerWeights weights) {
    lambda = weights.lambda();
    laplacians.aggregate(weights);
    Matrix diagonal = cg.preconditioner();
    laplacians.degrees(diagonal);
    diagonal.affine(lambda, FIDELITY);
    // The diagonal is a mean over the Laplacians, so that of any one is at most their sum.
    conditionBound = laplacians.count() * diagonal.maxAbs() / FIDELITY;
    diagonal.apply(Elementwise.RECIPROCAL);
  }

  /** Solves for x, from the x given. A start at zero saves the product for its residual. */
  public InnerSolve solve(Matrix b, Matrix x, double tolerance) {
    ConjugateGradient.Outcome outcome =
        x.maxAbs() == 0
            ? cg.solve(this, b, x, tolerance, MAX_PRODUCTS)
            : cg.refine(this, b, x, tolerance, MAX_PRODUCTS);
    return new InnerSolve(outcome.products(), outcome.residual(), outcome.converged());
  }

  @Override
  public void apply(Matrix x, Matrix out, Precision precision) {
    laplacians.multiply(FIDELITY, lambda, x, out, precision);
  }

  @Override
  public double conditionBound() {
    return conditionBound;
  }

  @Override
  public void close() {
    cg.close();
  }
}
