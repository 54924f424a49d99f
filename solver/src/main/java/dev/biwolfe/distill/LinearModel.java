package dev.biwolfe.distill;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.distill.internal.encoding.RemoteFeatures;
import dev.biwolfe.internal.vectors.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/**
 * The model of a subset, in the table's own units. A classifier has a score for each class, whose
 * softmax is its probabilities. A regression has one score, which is the prediction.
 */
public final class LinearModel implements Serializable {
  private static final long serialVersionUID = 1;

  /** A row for each feature and a last one for the intercept, with a column for each score. */
  private final double[] values;

  private final int scores;

  LinearModel(double[] values, int scores) {
    this.values = values;
    this.scores = scores;
  }

  /**
   * Returns a model that was fitted earlier.
   *
   * @param values for each feature in turn its coefficient in each score, and then the intercepts
   */
  public static LinearModel of(double[] values, int scores) {
    require(
        scores > 0 && values.length > scores && values.length % scores == 0,
        values.length + " values are no model of " + scores + " scores");
    return new LinearModel(values.clone(), scores);
  }

  /** Returns the values as {@link #of} takes them. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the number of features. */
  public int features() {
    return values.length / scores - 1;
  }

  /** Returns the number of classes, or 1 for regression. */
  public int scores() {
    return scores;
  }

  /** Returns what one unit of a feature adds to a score. */
  public double coefficient(int feature, int score) {
    return values[
        Objects.checkIndex(feature, features()) * scores + Objects.checkIndex(score, scores)];
  }

  /** Returns a score where every feature is 0. */
  public double intercept(int score) {
    return values[features() * scores + Objects.checkIndex(score, scores)];
  }

  /** Returns each row's class of the highest score, or for regression its predicted number. */
  public double[] predict(Features rows) {
    require(
        rows.columns() == features(),
        "the model has " + features() + " features, not " + rows.columns());
    if (rows instanceof RemoteFeatures remote) {
      return remote.onEachPart(this::predict).stream().flatMapToDouble(Arrays::stream).toArray();
    }
    int[] columns = new int[features()];
    double[] entries = new double[features()];
    double[] sums = new double[scores];
    double[] predictions = new double[rows.rows()];
    for (int row = 0; row < predictions.length; row++) {
      System.arraycopy(values, features() * scores, sums, 0, scores);
      for (int k = rows.copyEntries(row, columns, entries) - 1; k >= 0; k--) {
        for (int score = 0; score < scores; score++) {
          sums[score] += entries[k] * values[columns[k] * scores + score];
        }
      }
      predictions[row] = scores == 1 ? sums[0] : Vectors.argmax(sums, 0, scores);
    }
    return predictions;
  }
}
