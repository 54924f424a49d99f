package dev.biwolfe.distill;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.distill.internal.encoding.LabelledRows;
import dev.biwolfe.kernel.Loss;
import java.util.Arrays;

/** Rows of features, each with the class or the number that a model is to predict. */
public final class Samples {
  private final LabelledRows content;

  private Samples(Features features, double[] targets, Loss loss) {
    require(features.rows() > 0, "the samples have no rows");
    require(
        features.rows() == targets.length,
        "there are " + features.rows() + " rows of features, but " + targets.length + " targets");
    content = new LabelledRows(features, targets, loss);
  }

  /**
   * Returns samples for a softmax classifier. Classes count from 0. In validation and test samples,
   * -1 or any other number that is beyond the training classes marks a row that no model gets
   * right.
   */
  public static Samples classification(Features features, int[] classes) {
    return new Samples(
        features, Arrays.stream(classes).asDoubleStream().toArray(), Loss.CROSS_ENTROPY);
  }

  /** Returns samples for ridge regression. */
  public static Samples regression(Features features, double[] targets) {
    for (int row = 0; row < targets.length; row++) {
      if (!Double.isFinite(targets[row])) {
        throw new IllegalArgumentException("the target of row " + row + " is " + targets[row]);
      }
    }
    return new Samples(features, targets.clone(), Loss.SQUARED);
  }

  /** Returns the number of rows. */
  public int rows() {
    return content.rows();
  }

  LabelledRows content() {
    return content;
  }
}
