package dev.biwolfe.multilayer.internal.prediction;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;

/** The host's copy of some nodes' scores in one fold. */
final class ClassScores {
  /**
   * Each row's known label or best class, or {@link Labels#NONE} if its scores are within the
   * solve's error.
   */
  final int[] best;

  /** Whether some node's best score is positive, but smaller than the solve's error. */
  final boolean anyWithinError;

  private final double[] scores;
  private final int classes;
  private final double noise;
  private final Blocks blocks;

  /** Takes a row of scores for each of some nodes. */
  ClassScores(double[] scores, int[] nodes, Labels known, double noise, Blocks blocks) {
    this.scores = scores;
    this.noise = noise;
    this.blocks = blocks;
    classes = known.classes();
    best = new int[nodes.length];
    anyWithinError =
        blocks
            .map(nodes.length, scores.length, (from, to) -> classify(from, to, nodes, known))
            .contains(true);
  }

  private boolean classify(int from, int to, int[] nodes, Labels known) {
    boolean faint = false;
    for (int row = from; row < to; row++) {
      int label = Vectors.argmax(scores, row * classes, classes);
      double highest = scores[row * classes + label];
      faint |= highest > 0 && highest <= noise;
      best[row] =
          known.has(nodes[row]) ? known.classOf(nodes[row]) : highest > noise ? label : Labels.NONE;
    }
    return faint;
  }

  /**
   * Replaces the scores by their logarithms, and returns those. A node far from every label has
   * tiny scores, which are first scaled up, but never from below the solve's error.
   */
  double[] toLogits() {
    blocks.forEach(
        best.length,
        8L * scores.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            toLogits(row * classes, (row + 1) * classes);
          }
        });
    return scores;
  }

  private void toLogits(int from, int to) {
    double sum = 0;
    for (int at = from; at != to; at++) {
      scores[at] = (scores[at] + Math.abs(scores[at])) / 2;
      sum += scores[at];
    }
    double scale = 1 / (LayersPolicy.SCORE_FLOOR * Math.min(1, Math.max(sum / classes, noise)));
    for (int at = from; at != to; at++) {
      scores[at] = Math.log(1 + scale * scores[at]);
    }
  }
}
