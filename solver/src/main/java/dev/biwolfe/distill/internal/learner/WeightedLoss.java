package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;

/** The function {@code Σ weight_i loss(x_i w, y_i) + (ridge / 2) |w|²} of a linear model w. */
public final class WeightedLoss implements Buffer {
  private final LoadedRows rows;
  private final double ridge;
  private final Loss loss;
  private final LossKernels kernels;
  private final OwnedBuffers buffers;
  private final Matrix weights;

  /** The scores of the latest value, which {@link #linearize} turns into probabilities. */
  private final Matrix scores;

  private final Matrix residuals;

  /** Creates the function of rows that stay the caller's. */
  WeightedLoss(LoadedRows rows, double[] weights, double ridge) {
    this(rows, weights, ridge, true);
  }

  private WeightedLoss(LoadedRows rows, double[] weights, double ridge, boolean hasHessian) {
    this.rows = rows;
    this.ridge = ridge;
    loss = rows.context().loss();
    kernels = rows.context().backend().losses();
    buffers = new OwnedBuffers(rows.context().backend());
    this.weights = buffers.vector(weights);
    scores = buffers.own(rows.newScores());
    residuals = hasHessian ? buffers.own(rows.newScores()) : scores;
  }

  /** Returns the function in half the memory, for its value and gradient alone. */
  static WeightedLoss withoutHessian(LoadedRows rows, double[] weights, double ridge) {
    return new WeightedLoss(rows, weights, ridge, false);
  }

  /** Returns the mean loss of some rows, with no ridge. */
  public static WeightedLoss mean(LoadedRows rows) {
    return withoutHessian(rows, equalWeights(rows.count(), 1.0 / rows.count()), 0);
  }

  public static double[] equalWeights(int count, double weight) {
    double[] weights = new double[count];
    Arrays.fill(weights, weight);
    return weights;
  }

  LoadedRows rows() {
    return rows;
  }

  public double value(Matrix w) {
    rows.multiply(w, scores);
    double sum = kernels.evaluate(loss, scores, rows.targetVector(), weights, residuals);
    return ridge == 0 ? sum : sum + ridge / 2 * w.dot(w);
  }

  /** Does what {@link #value} does for the model zero, whose scores need no product. */
  void moveToZero() {
    scores.fill(0);
    kernels.evaluate(loss, scores, rows.targetVector(), weights, residuals);
  }

  /** Writes the gradient at w, where the latest {@link #value} was. */
  void gradient(Matrix w, Matrix out) {
    rows.multiplyTransposed(residuals, out);
    out.add(ridge, w);
  }

  /**
   * Prepares Hessian products at the model of the latest {@link #value}. Call it once per value.
   */
  void linearize() {
    if (loss == Loss.CROSS_ENTROPY) {
      kernels.softmax(scores, scores);
    }
  }

  /** Writes the Hessian's product with u. A gradient then needs a new {@link #value}. */
  void hessianProduct(Matrix u, Matrix out) {
    rows.multiply(u, residuals);
    if (loss == Loss.CROSS_ENTROPY) {
      kernels.softmaxCurvature(scores, weights, residuals);
    } else {
      residuals.multiplyEntries(weights);
    }
    rows.multiplyTransposed(residuals, out);
    out.add(ridge, u);
  }

  @Override
  public void close() {
    buffers.close();
  }
}
