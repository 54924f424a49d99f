package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.distill.Features;
import dev.biwolfe.kernel.Loss;

/**
 * The content of users' samples.
 *
 * @param targets each row's class, or its number to predict
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record LabelledRows(Features features, double[] targets, Loss loss) {
  public int rows() {
    return targets.length;
  }

  public double target(int row) {
    return targets[row];
  }
}
