package dev.biwolfe.multilayer;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.multilayer.internal.blend.Decision;
import java.util.OptionalDouble;

/**
 * Gives one class to the nodes whose probability of it reaches a level, and to no others. That
 * finds a rare class, which is seldom any node's likeliest.
 */
public final class Threshold {
  private final int label;
  private final OptionalDouble level;

  private Threshold(int label, OptionalDouble level) {
    require(label >= 0, "the class of a threshold cannot be " + label);
    this.label = label;
    this.level = level;
  }

  /** Returns a threshold at a probability above 0 and below 1. */
  public static Threshold at(int label, double probability) {
    require(
        probability > 0 && probability < 1,
        "a threshold must lie above 0 and below 1, not at " + probability);
    return new Threshold(label, OptionalDouble.of(probability));
  }

  /** Returns the threshold that has the best F1 for the class on the held-out labels. */
  public static Threshold bestF1(int label) {
    return new Threshold(label, OptionalDouble.empty());
  }

  /** Refuses a fit that cannot apply this threshold. */
  void check(Recipe recipe, Split split) {
    require(recipe.blends(), "a threshold needs the calibrated probabilities of the blend");
    require(
        label < split.known().classes() && split.known().count(label) > 0,
        "the class of the threshold has no known label");
    if (level.isEmpty()) {
      require(
          split.heldOut().count(label) > 0,
          "the best F1 needs held-out labels of its class, and there are none; give a probability");
      require(
          !recipe.estimatesClassSizes(),
          "the best F1 on held-out labels does not hold for estimated class sizes; give a probability");
    }
  }

  /** Takes the held-out rows' labels and probabilities. */
  Decision decision(int[] labels, double[] probabilities, int classes) {
    return new Decision(
        classes,
        label,
        level.orElseGet(
            () ->
                new Ranking(
                        labels.length,
                        i -> probabilities[i * classes + label],
                        i -> labels[i] == label)
                    .bestThreshold()));
  }
}
