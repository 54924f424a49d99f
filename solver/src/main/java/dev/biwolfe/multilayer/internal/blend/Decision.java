package dev.biwolfe.multilayer.internal.blend;

import dev.biwolfe.multilayer.Labels;

/**
 * Picks a class from probabilities: the positive one from a level on, and else the likeliest other.
 */
public record Decision(int classes, int positive, double level) {
  public static Decision likeliest(int classes) {
    return new Decision(classes, Labels.NONE, Double.NaN);
  }

  public int classOf(double[] probabilities, int row) {
    return positive != Labels.NONE && probabilities[row * classes + positive] >= level
        ? positive
        : likeliestBut(positive, probabilities, row);
  }

  public int likeliestBut(int excluded, double[] probabilities, int row) {
    int best = excluded == 0 ? 1 : 0;
    for (int label = best + 1; label < classes; label++) {
      best =
          label != excluded
                  && probabilities[row * classes + label] > probabilities[row * classes + best]
              ? label
              : best;
    }
    return best;
  }
}
