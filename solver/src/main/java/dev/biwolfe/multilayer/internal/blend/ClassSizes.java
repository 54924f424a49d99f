package dev.biwolfe.multilayer.internal.blend;

import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Corrects probabilities for classes that are larger or smaller than their share of the labels. */
public final class ClassSizes {

  private ClassSizes() {}

  /**
   * Returns the factor on each class's odds at which the nodes' probabilities add up to the sizes
   * that they assume. It is found by expectation maximization.
   */
  public static double[] factors(double[] probabilities, Labels known, int[] nodes) {
    int classes = known.classes();
    double[] shares =
        IntStream.range(0, classes)
            .mapToDouble(c -> (double) known.count(c) / known.size())
            .toArray();
    double[] factors = Arrays.stream(shares).map(Math::signum).toArray();
    double[] row = new double[classes];
    double change = 1;
    for (int round = 0;
        round < LayersPolicy.SIZE_ROUNDS && change > LayersPolicy.SIZE_TOLERANCE;
        round++) {
      // The known labels count too, which keeps every class alive.
      double[] sizes = IntStream.range(0, classes).mapToDouble(known::count).toArray();
      for (int node : nodes) {
        System.arraycopy(probabilities, node * classes, row, 0, classes);
        reweigh(row, 0, factors);
        Arrays.setAll(sizes, label -> sizes[label] + row[label]);
      }
      change = 0;
      for (int label = 0; label < classes; label++) {
        double share = sizes[label] / (nodes.length + known.size());
        change = Math.max(change, Math.abs(share - factors[label] * shares[label]));
        factors[label] = shares[label] > 0 ? share / shares[label] : 0;
      }
    }
    return factors;
  }

  /** Multiplies the row that starts here by the factors, and makes it sum to 1 again. */
  public static void reweigh(double[] probabilities, int at, double[] factors) {
    double sum = Double.MIN_NORMAL;
    for (int label = 0; label < factors.length; label++) {
      sum += probabilities[at + label] * factors[label];
    }
    for (int label = 0; label < factors.length; label++) {
      probabilities[at + label] *= factors[label] / sum;
    }
  }
}
