package dev.biwolfe.multilayer.internal.scores;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * One predictor's output: a number for each node and class, row by row.
 *
 * @param trust its part of the blend before any label is seen, relative to the others'
 * @param layers how its use of the graph divides among the layers; empty if it uses none
 * @param heldOut the rows of the {@link Folds}' held-out nodes, each found without its fold's
 *     labels
 * @param everyNode computes all rows, from all known labels
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Score(
    String name,
    double trust,
    boolean usesFeatures,
    double[] layers,
    double[] heldOut,
    Supplier<double[]> everyNode) {

  /**
   * Returns {@link #layers} from the importance of some parts, each with its shares of the layers.
   */
  static double[] layerShares(List<double[]> parts, IntToDoubleFunction importance) {
    double[] shares = new double[parts.stream().mapToInt(part -> part.length).max().orElse(0)];
    for (int k = 0; k < parts.size(); k++) {
      double weight = importance.applyAsDouble(k);
      for (int layer = 0; layer < parts.get(k).length; layer++) {
        shares[layer] += weight * parts.get(k)[layer];
      }
    }
    double sum = Arrays.stream(shares).sum();
    return sum > 0 ? Arrays.stream(shares).map(share -> share / sum).toArray() : new double[0];
  }
}
