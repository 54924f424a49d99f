package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.bilevel.ConjugateGradient;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Minimizes a {@link WeightedLoss} by Newton's method with conjugate gradients. There is no
 * preconditioner: few rows make the Hessian a multiple of the identity plus a term of low rank,
 * which plain conjugate gradients exploit and a diagonal scaling would spoil.
 */
public final class NewtonMinimizer implements Buffer {
  private static final int MAX_PRODUCTS = 10_000;
  private static final int MAX_HALVINGS = 60;

  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A decrease below this share of the loss is lost in the rounding of its sum. */
  private static final double RESOLUTION = 1e-13;

  private final WeightedLoss loss;
  private final boolean quadratic;
  private final ConjugateGradient.Operator hessian;
  private final ConjugateGradient cg;
  private final OwnedBuffers buffers;
  private final Matrix gradient;
  private final Matrix direction;
  private final Matrix trial;
  private double value;
  private double norm;
  private int products;

  NewtonMinimizer(WeightedLoss loss) {
    this.loss = loss;
    LoadedRows rows = loss.rows();
    quadratic = rows.context().loss() == Loss.SQUARED;
    hessian = (u, out, precision) -> loss.hessianProduct(u, out);
    buffers = new OwnedBuffers(rows.context().backend());
    gradient = buffers.own(rows.newModel());
    direction = buffers.own(rows.newModel());
    trial = buffers.own(rows.newModel());
    cg = new ConjugateGradient(rows.context().backend(), trial.rows(), trial.columns());
  }

  /** Returns the norm of the gradient at the model zero. */
  double gradientNormAtZero() {
    trial.fill(0);
    loss.moveToZero();
    return gradientNorm(trial);
  }

  /**
   * Moves w until the norm of its gradient is at most the goal for that w, or stops falling.
   *
   * @param sample a fit of some of the rows. Its Hessian then stands in, and a step that does not
   *     halve the gradient is the last.
   * @return the outcome, with the norm itself as its residual
   */
  InnerSolve minimize(Matrix w, ToDoubleFunction<Matrix> goal, Optional<Fit> sample) {
    products = 1;
    value = loss.value(w);
    norm = gradientNorm(w);
    if (!Double.isFinite(norm)) {
      throw new ArithmeticException(
          "the training loss has no finite gradient; the features must be finite, and small enough"
              + " to square");
    }
    double wanted = goal.applyAsDouble(w);
    while (norm > wanted && products < MAX_PRODUCTS) {
      if (sample.isPresent()) {
        direction.fill(0);
        sample.get().solveAdjoint(w, gradient, direction, DistillPolicy.SAMPLED_NEWTON_RESIDUAL);
      } else {
        findDirection(wanted);
      }
      double before = norm;
      if (!descend(w) || (sample.isPresent() && norm > before / 2)) {
        break;
      }
      wanted = goal.applyAsDouble(w);
    }
    return new InnerSolve(products, norm, norm <= wanted);
  }

  private void findDirection(double wanted) {
    double forcing =
        quadratic && wanted > 0
            ? Math.min(DistillPolicy.NEWTON_RESIDUAL, wanted / norm / 2)
            : DistillPolicy.NEWTON_RESIDUAL;
    loss.linearize();
    products += cg.solve(hessian, gradient, direction, forcing, MAX_PRODUCTS).products();
  }

  /** Backtracks along the Newton direction, and returns whether w moved. */
  private boolean descend(Matrix w) {
    double slope = gradient.dot(direction);
    boolean unresolved = slope <= RESOLUTION * value;
    double size = 1;
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++, size /= 2) {
      trial.combine(1, w, -size, direction);
      double next = loss.value(trial);
      products++;
      if (unresolved || next <= value - SUFFICIENT_DECREASE * size * slope) {
        double nextNorm = gradientNorm(trial);
        if (unresolved && !(nextNorm < norm / 2)) {
          return false;
        }
        w.set(trial);
        value = next;
        norm = nextNorm;
        return true;
      }
    }
    return false;
  }

  /** Solves {@code H u = b} from the u given, for the Hessian H at w. */
  InnerSolve solveHessian(Matrix w, Matrix b, Matrix u, double tolerance) {
    loss.value(w);
    loss.linearize();
    ConjugateGradient.Outcome outcome = cg.refine(hessian, b, u, tolerance, MAX_PRODUCTS);
    return new InnerSolve(outcome.products(), outcome.residual(), outcome.converged());
  }

  private double gradientNorm(Matrix w) {
    loss.gradient(w, gradient);
    return Math.sqrt(gradient.dot(gradient));
  }

  @Override
  public void close() {
    cg.close();
    buffers.close();
  }
}
