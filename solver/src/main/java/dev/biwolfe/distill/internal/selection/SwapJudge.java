package dev.biwolfe.distill.internal.selection;

import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WeightedLoss;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import java.util.List;

/**
 * The loss by which the rounding compares models, as a mean over several sets of rows.
 *
 * <p>For regression it is the squared error. For classification it is {@code 1 - √p}, where p is
 * the softmax probability of the true class at a fitted sharpness. The cross-entropy would reward
 * rows that fit outliers or change the scale of the scores, and neither changes a prediction.
 */
final class SwapJudge implements Buffer {

  private final OwnedBuffers buffers;
  private final LossKernels losses;
  private final List<Part> parts;
  private final boolean classifying;
  private final Matrix partGradient;
  private final double rowCount;
  private double sharpness = 1;

  /** Creates the judge of rows that stay the caller's. */
  SwapJudge(List<LoadedRows> rows) {
    LoadedRows first = rows.get(0);
    buffers = new OwnedBuffers(first.context().backend());
    losses = first.context().backend().losses();
    classifying = first.context().loss() == Loss.CROSS_ENTROPY;
    partGradient = buffers.own(first.newModel());
    parts = rows.stream().map(Part::new).toList();
    rowCount = rows.stream().mapToInt(LoadedRows::count).sum();
  }

  double loss(Matrix w) {
    score(w);
    return lossOfScores();
  }

  /** Writes the loss's gradient at w. */
  void gradient(Matrix w, Matrix out) {
    loss(w);
    out.fill(0);
    for (Part part : parts) {
      part.rows.multiplyTransposed(part.residuals(), partGradient);
      out.add((classifying ? sharpness / 2 : 2) / rowCount, partGradient);
    }
  }

  /**
   * Sets the sharpness by the factor that makes a model's cross-entropy least; returns its loss.
   */
  double calibrate(Matrix w) {
    score(w);
    double least = Double.POSITIVE_INFINITY;
    for (int level = DistillPolicy.SOFTEST_LEVEL;
        classifying && level <= DistillPolicy.SHARPEST_LEVEL;
        level++) {
      double factor = Math.pow(2, level / 2.0);
      double entropy = parts.stream().mapToDouble(part -> part.crossEntropy(factor)).sum();
      if (entropy >= least) {
        break; // It is convex in the factor.
      }
      least = entropy;
      sharpness = DistillPolicy.SHARPENING * factor;
    }
    return lossOfScores();
  }

  private void score(Matrix w) {
    for (Part part : parts) {
      part.rows.multiply(w, part.scores);
    }
  }

  private double lossOfScores() {
    double sum = 0;
    for (Part part : parts) {
      sum += classifying ? part.rootLoss() : part.squaredLoss();
    }
    return sum / rowCount;
  }

  @Override
  public void close() {
    buffers.close();
  }

  private final class Part {
    private final LoadedRows rows;
    private final Matrix scores;
    private final Matrix predictions;
    private final Matrix truth;
    private final Matrix roots;
    private final Matrix ones;

    Part(LoadedRows rows) {
      this.rows = rows;
      scores = buffers.own(rows.newScores());
      predictions = buffers.own(rows.newScores());
      truth = classifying ? oneHot(rows) : rows.targetVector();
      roots = buffers.matrix(rows.count(), 1);
      ones = buffers.vector(WeightedLoss.equalWeights(rows.count(), 1));
    }

    private Matrix oneHot(LoadedRows rows) {
      Matrix matrix = buffers.own(rows.newScores());
      double[] cells = new double[Math.multiplyExact(rows.count(), matrix.columns())];
      for (int row = 0; row < rows.count(); row++) {
        cells[row * matrix.columns() + (int) rows.target(row)] = 1;
      }
      matrix.upload(cells);
      return matrix;
    }

    double crossEntropy(double factor) {
      predictions.combine(factor, scores, 0, scores);
      return losses.evaluate(
          Loss.CROSS_ENTROPY, predictions, rows.targetVector(), ones, predictions);
    }

    double rootLoss() {
      predictions.combine(sharpness, scores, 0, scores);
      losses.softmax(predictions, predictions);
      predictions.rowDots(truth, roots);
      roots.apply(Elementwise.SQRT);
      return rows.count() - roots.dot(ones);
    }

    double squaredLoss() {
      predictions.combine(1, scores, -1, truth);
      return predictions.dot(predictions);
    }

    /** Turns the predictions into the loss's gradient in the scores, up to a positive factor. */
    Matrix residuals() {
      if (classifying) {
        predictions.add(-1, truth);
        predictions.multiplyEntries(roots);
      }
      return predictions;
    }
  }
}
