package dev.biwolfe.distill.internal.scoring;

import dev.biwolfe.distill.Quality;
import dev.biwolfe.distill.internal.learner.LoadedRows;
import dev.biwolfe.distill.internal.learner.WeightedLoss;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import java.util.List;

/**
 * Measures the {@link Quality} of models on some rows.
 *
 * @param total their number, with those of unknown classes that were not loaded
 * @param targetUnit the size of one encoded unit of a regression target
 */
public record QualityMeter(LoadedRows rows, int total, double targetUnit) {
  /** Returns the mean quality of the models. */
  public Quality quality(List<Matrix> models) {
    double loss = 0;
    double figure = 0;
    boolean classifying = rows.context().loss() == Loss.CROSS_ENTROPY;
    try (WeightedLoss mean = WeightedLoss.mean(rows)) {
      for (Matrix model : models) {
        double own = rows.count() == 0 ? Double.NaN : mean.value(model);
        loss += own / models.size();
        figure += (classifying ? accuracy(model) : Math.sqrt(2 * own) * targetUnit) / models.size();
      }
    }
    return classifying
        ? new Quality.Classification(loss, figure)
        : new Quality.Regression(loss, figure);
  }

  private double accuracy(Matrix model) {
    double[] scores;
    try (Matrix product = rows.newScores()) {
      rows.multiply(model, product);
      scores = product.toArray();
    }
    int classes = model.columns();
    int right = 0;
    for (int row = 0; row < rows.count(); row++) {
      right += Vectors.argmax(scores, row * classes, classes) == (int) rows.target(row) ? 1 : 0;
    }
    return (double) right / total;
  }
}
