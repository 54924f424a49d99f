package dev.biwolfe.multilayer;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well a fit predicted the labels that it held out. That carries over to the other nodes if the
 * labelled ones are a random sample. The layer weights were tuned on the same labels, so it is a
 * little optimistic where the layers are many and the labels few.
 */
public final class Estimate {
  /** The normal quantiles for 95%, with two sides and with one. */
  private static final double TWO_SIDED = 1.96;

  private static final double ONE_SIDED = 1.645;

  private final int size;
  private final int[] actual;
  private final int[] predicted;
  private final int[] hits;

  Estimate(int[] labels, int[] predictions, int classes) {
    size = labels.length;
    actual = new int[classes];
    predicted = new int[classes];
    hits = new int[classes];
    for (int i = 0; i < size; i++) {
      actual[labels[i]]++;
      if (predictions[i] != Labels.NONE) {
        predicted[predictions[i]]++;
        hits[labels[i]] += predictions[i] == labels[i] ? 1 : 0;
      }
    }
  }

  /** Returns the number of held-out labels. */
  public int size() {
    return size;
  }

  /** Returns the number of held-out labels of a class. */
  public int count(int label) {
    return actual[label];
  }

  /** Returns the share that was predicted. A node with no class is a miss. */
  public double accuracy() {
    return (double) Arrays.stream(hits).sum() / size;
  }

  /** Returns the lower end of the accuracy's 95% Wilson interval. */
  public double lowerBound() {
    return wilson(-TWO_SIDED);
  }

  /** Returns the upper end of that interval. */
  public double upperBound() {
    return wilson(TWO_SIDED);
  }

  /** Returns the accuracy of always guessing the largest class. */
  public double largestClassShare() {
    return (double) Arrays.stream(actual).max().orElseThrow() / size;
  }

  /** Returns whether the accuracy is above that of the largest class, at 95% confidence. */
  public boolean beatsLargestClass() {
    return beatsLargestClass(ONE_SIDED);
  }

  boolean beatsLargestClass(double standardErrors) {
    return wilson(-standardErrors) > largestClassShare();
  }

  /** Returns the share of a class's predictions that were right, or NaN if there were none. */
  public double precision(int label) {
    return (double) hits[label] / predicted[label];
  }

  /** Returns the share of a class's labels that were predicted, or NaN if none was held out. */
  public double recall(int label) {
    return (double) hits[label] / actual[label];
  }

  /**
   * Returns the harmonic mean of a class's precision and recall, or NaN if it is neither a label
   * nor predicted.
   */
  public double f1(int label) {
    return 2.0 * hits[label] / (actual[label] + predicted[label]);
  }

  /** Returns the mean F1 of the classes that have a held-out label. */
  public double macroF1() {
    return IntStream.range(0, actual.length)
        .filter(label -> actual[label] > 0)
        .mapToDouble(this::f1)
        .average()
        .orElse(Double.NaN);
  }

  private double wilson(double z) {
    double p = accuracy();
    double pull = z * z / size;
    double end = (p + pull / 2 + z * Math.sqrt((p * (1 - p) + pull / 4) / size)) / (1 + pull);
    return Math.max(0, Math.min(1, end));
  }
}
