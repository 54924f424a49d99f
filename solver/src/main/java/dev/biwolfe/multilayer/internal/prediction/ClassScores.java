package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.loss.Scoring;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The scores of one fold, within the host's copy of a state that holds several. They are Y on their
 * way to the backend, X on their way back, and class probabilities in between.
 */
final class ClassScores {
  private final double[] state;
  private final int nodes;
  private final int width;
  private final int classes;
  private final int[] columns;
  private final Labels known;
  private final Scoring scoring;

  /** The sum of each class's probabilities, with a known label as a certainty. */
  private final double[] sums;

  ClassScores(double[] state, Laplacians layout, int fold, Labels known, Scoring scoring) {
    this.state = state;
    this.known = known;
    this.scoring = scoring;
    nodes = known.nodes();
    width = state.length / nodes;
    classes = known.classes();
    columns = IntStream.range(0, classes).map(label -> layout.column(fold, label)).toArray();
    sums = new double[classes];
  }

  /**
   * Makes each node's scores sum to 1, or clears them if they are lost in the solve's error. A
   * known label replaces its node's scores.
   */
  void toProbabilities(double noise) {
    List<double[]> parts =
        Blocks.map(nodes, state.length, (from, to) -> toProbabilities(from, to, noise));
    Arrays.setAll(sums, label -> parts.stream().mapToDouble(part -> part[label]).sum());
  }

  private double[] toProbabilities(int from, int to, double noise) {
    double[] part = new double[classes];
    double[] odds = new double[classes];
    for (int node = from; node < to; node++) {
      double total = odds(node, noise, odds);
      double share = total == 0 ? 0 : 1 / total;
      for (int label = 0; label < classes; label++) {
        double probability = share * odds[label];
        state[node * width + columns[label]] = probability;
        part[label] += probability;
      }
    }
    return part;
  }

  /** Writes the odds of a node's classes, and returns their sum. */
  private double odds(int node, double noise, double[] odds) {
    double highest = highest(node);
    if (known.has(node) || !(highest > noise)) {
      Arrays.fill(odds, 0);
      if (known.has(node)) {
        odds[known.classOf(node)] = 1;
      }
      return known.has(node) ? 1 : 0;
    }
    double total = 0;
    double inverse = 1 / highest;
    for (int label = 0; label < classes; label++) {
      double ratio = inverse * score(node, label);
      odds[label] = scoring.odds((ratio + Math.abs(ratio)) / 2);
      total += odds[label];
    }
    return total;
  }

  /** Turns the probabilities into 2Y by scaling each class to its mass, and returns Y's norm. */
  double toSource() {
    double[] scales = scales(known, scoring, sums);
    double squares =
        Blocks.map(nodes, state.length, (from, to) -> scale(from, to, scales)).stream()
            .mapToDouble(part -> part)
            .sum();
    return Math.sqrt(squares) / Diffusion.FIDELITY;
  }

  /**
   * Returns what turns each class's probabilities, which have these sums, into its column of 2Y.
   */
  static double[] scales(Labels known, Scoring scoring, double[] sums) {
    double[] masses = scoring.masses(likelyCounts(known, sums), known.nodes());
    double[] scales = new double[sums.length];
    Arrays.setAll(
        scales, label -> sums[label] > 0 ? Diffusion.FIDELITY * masses[label] / sums[label] : 0);
    return scales;
  }

  private double scale(int from, int to, double[] scales) {
    double squares = 0;
    for (int node = from; node < to; node++) {
      double own = 0;
      for (int label = 0; label < classes; label++) {
        double value = scales[label] * score(node, label);
        state[node * width + columns[label]] = value;
        own += value * value;
      }
      squares += own;
    }
    return squares;
  }

  /**
   * Returns each class's count of labels, drawn towards the count that its share of the guesses
   * suggests. That moves only a class with very few labels, which may be large all the same.
   */
  private static double[] likelyCounts(Labels known, double[] sums) {
    double labelsPerGuess = known.size() / Arrays.stream(sums).sum();
    double[] counts = new double[sums.length];
    for (int label = 0; label < sums.length; label++) {
      int count = known.count(label);
      counts[label] = count + (labelsPerGuess * sums[label] - count) / (count + 1);
    }
    return counts;
  }

  /**
   * Returns whether the labels have reached a node, but too faintly to stand clear of the noise.
   */
  boolean isFaint(int node, double noise) {
    double highest = highest(node);
    return highest > 0 && highest <= noise;
  }

  /** Returns each class's share of the probabilities. */
  double[] classShares() {
    double total = Arrays.stream(sums).sum();
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  /**
   * Returns the logarithms of some nodes' scores. Those of a node far from every label are first
   * scaled up to the usual size, as far as they stand clear of the noise.
   */
  double[] logits(int[] wanted, double noise) {
    double[] logits = new double[wanted.length * classes];
    Blocks.forEach(
        wanted.length,
        8L * logits.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            writeLogits(wanted[row], noise, logits, row * classes);
          }
        });
    return logits;
  }

  private void writeLogits(int node, double noise, double[] logits, int at) {
    double mean = 0;
    for (int label = 0; label < classes; label++) {
      logits[at + label] = (score(node, label) + Math.abs(score(node, label))) / 2;
      mean += logits[at + label] / classes;
    }
    double scale = 1 / (Scoring.FLOOR * Math.min(1, Math.max(mean, noise)));
    for (int label = 0; label < classes; label++) {
      logits[at + label] = Math.log(1 + scale * logits[at + label]);
    }
  }

  /** Returns the class of the highest score, or {@link Labels#NONE} if none is positive. */
  int bestClass(int node) {
    int best = 0;
    for (int label = 1; label < classes; label++) {
      best = score(node, label) > score(node, best) ? label : best;
    }
    return score(node, best) > 0 ? best : Labels.NONE;
  }

  double score(int node, int label) {
    return state[node * width + columns[label]];
  }

  private double highest(int node) {
    // Positive doubles order as their bits do, and that maximum is the faster one.
    long highest = 0;
    for (int label = 0; label < classes; label++) {
      highest = Math.max(highest, Double.doubleToRawLongBits(score(node, label)));
    }
    return Double.longBitsToDouble(highest);
  }
}
