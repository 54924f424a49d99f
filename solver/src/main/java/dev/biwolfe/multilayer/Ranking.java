package dev.biwolfe.multilayer;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How well the probability of one class orders some labelled nodes, that class's own first. */
public final class Ranking {
  /** The distinct probabilities, falling. */
  private final double[] levels;

  /** How many nodes of the class, and how many in all, lie at each level or above. */
  private final int[] hits;

  private final int[] flagged;

  private final int positives;
  private final int negatives;

  Ranking(int size, IntToDoubleFunction probability, IntPredicate isPositive) {
    double[] all =
        IntStream.range(0, size).mapToDouble(i -> -probability.applyAsDouble(i)).sorted().toArray();
    double[] own =
        IntStream.range(0, size)
            .filter(isPositive)
            .mapToDouble(i -> -probability.applyAsDouble(i))
            .sorted()
            .toArray();
    flagged =
        IntStream.rangeClosed(1, size).filter(i -> i == size || all[i] > all[i - 1]).toArray();
    levels = Arrays.stream(flagged).mapToDouble(count -> -all[count - 1]).toArray();
    hits = new int[levels.length];
    for (int k = 0, found = 0; k < levels.length; k++) {
      while (found < own.length && -own[found] >= levels[k]) {
        found++;
      }
      hits[k] = found;
    }
    positives = own.length;
    negatives = size - positives;
  }

  /**
   * Returns the area under the ROC curve: the chance that a node of the class ranks above one of
   * another, with a tie as half. It is NaN unless there are both.
   */
  public double auc() {
    double area = 0;
    for (int k = 0; k < levels.length; k++) {
      area += (rise(flagged, k) - rise(hits, k)) * (hits[k] - rise(hits, k) / 2.0);
    }
    return area / positives / negatives;
  }

  /**
   * Returns the mean over the class's nodes of the precision at their probability, or NaN if there
   * are none.
   */
  public double averagePrecision() {
    return IntStream.range(0, levels.length).mapToDouble(k -> rise(hits, k) * precision(k)).sum()
        / positives;
  }

  /** Returns the best precision of any threshold that finds this share of the class. */
  public double precisionAt(double recall) {
    return IntStream.range(0, levels.length)
        .filter(k -> hits[k] >= recall * positives)
        .mapToDouble(this::precision)
        .max()
        .orElse(Double.NaN);
  }

  /** Returns whether chance gives so high an AUC less than once in a thousand times. */
  public boolean beatsChance() {
    double deviation = Math.sqrt((positives + negatives + 1.0) / 12 / positives / negatives);
    return auc() > 0.5 + LayersPolicy.CLEAR_DEVIATIONS * deviation;
  }

  /** Returns the threshold with the best F1, halfway to the next lower probability. */
  double bestThreshold() {
    double[] f1 =
        IntStream.range(0, levels.length)
            .mapToDouble(k -> 2.0 * hits[k] / (flagged[k] + positives))
            .toArray();
    int best = Vectors.argmax(f1, 0, f1.length);
    return (levels[best] + (best + 1 < levels.length ? levels[best + 1] : 0)) / 2;
  }

  private double precision(int level) {
    return (double) hits[level] / flagged[level];
  }

  private static int rise(int[] counts, int level) {
    return counts[level] - (level == 0 ? 0 : counts[level - 1]);
  }
}
