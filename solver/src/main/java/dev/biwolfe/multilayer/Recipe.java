package dev.biwolfe.multilayer;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;

/** The modelling choices of node classification. Start from a preset, and change what you need. */
public final class Recipe {

  private final LayersPolicy policy;
  private double smoothing;
  private boolean normalizesLayers;
  private boolean perClassWeights;
  private double shrinkage;
  private int selfTrainingRounds;
  private boolean blends;
  private boolean estimatesClassSizes;

  private Recipe(LayersPolicy policy) {
    this.policy = policy;
    smoothing = policy.smoothing();
    normalizesLayers = policy.normalizesLayers();
    shrinkage = policy.shrinkage();
    selfTrainingRounds = policy.selfTrainingRounds();
    blends = policy.blends();
  }

  /**
   * Returns the default: normalized layers, classes of balanced mass, a loss on relative scores,
   * cross-validation, shrinkage, self-training and a blend of scores.
   */
  public static Recipe standard() {
    return new Recipe(LayersPolicy.STANDARD);
  }

  /** Returns the model of Palmieri et al.: raw weights, one-hot labels and one 80/20 split. */
  public static Recipe paper() {
    return new Recipe(LayersPolicy.PAPER);
  }

  /** Returns this recipe with another shift of the mean, as a share of the mean edge weight. */
  public Recipe withSmoothing(double smoothing) {
    require(smoothing > 0 && Double.isFinite(smoothing), "the smoothing must be positive");
    Recipe next = copy();
    next.smoothing = smoothing;
    return next;
  }

  /** Returns this recipe with each layer log-scaled and divided by its degrees, or raw. */
  public Recipe withLayerNormalization(boolean normalize) {
    Recipe next = copy();
    next.normalizesLayers = normalize;
    return next;
  }

  /** Returns this recipe with layer shares for each class, or one set for all. */
  public Recipe withPerClassWeights(boolean perClass) {
    Recipe next = copy();
    next.perClassWeights = perClass;
    return next;
  }

  /**
   * Returns this recipe with another pull towards equal weights. 0 also keeps any that a solve
   * finds.
   */
  public Recipe withShrinkage(double strength) {
    require(strength >= 0 && Double.isFinite(strength), "the shrinkage must be 0 or more");
    Recipe next = copy();
    next.shrinkage = strength;
    return next;
  }

  /** Returns this recipe with so many rounds in which predictions join the known labels. */
  public Recipe withSelfTraining(int rounds) {
    require(rounds >= 0, "the rounds of self-training must be 0 or more");
    Recipe next = copy();
    next.selfTrainingRounds = rounds;
    return next;
  }

  /**
   * Returns this recipe with or without blending, in which held-out labels decide how much
   * diffusion, self-training, features and neighborhoods each count. Features need it.
   */
  public Recipe withBlending(boolean blend) {
    Recipe next = copy();
    next.blends = blend;
    return next;
  }

  /**
   * Returns this recipe with the classes' sizes estimated from the blend's predictions, or taken
   * from the known labels. Estimate them if the labels are a quota from classes of unequal size.
   */
  public Recipe withClassSizeEstimation(boolean estimate) {
    Recipe next = copy();
    next.estimatesClassSizes = estimate;
    return next;
  }

  /** Returns whether scores are blended. */
  public boolean blends() {
    return blends;
  }

  /** Returns whether a blend estimates the classes' sizes. */
  public boolean estimatesClassSizes() {
    return estimatesClassSizes;
  }

  /** Returns the shift of the mean, as a share of the mean edge weight. */
  public double smoothing() {
    return smoothing;
  }

  /** Returns whether layers are normalized. */
  public boolean normalizesLayers() {
    return normalizesLayers;
  }

  /** Returns whether each class has layer shares of its own. */
  public boolean perClassWeights() {
    return perClassWeights;
  }

  /** Returns the strength of the pull towards equal weights. */
  public double shrinkage() {
    return shrinkage;
  }

  /** Returns the rounds of self-training. */
  public int selfTrainingRounds() {
    return selfTrainingRounds;
  }

  /**
   * Splits validation off the known labels. The paper takes one fold. The default takes five, or as
   * few as hold out 2,000 labels; 500, if the nodes times the classes are over a million.
   */
  public Split split(Labels known, long seed) {
    return Split.stratified(known, folds(known, new Switches()), seed);
  }

  int folds(Labels known, Switches switches) {
    if (policy.mostFolds() == 1) {
      return 1;
    }
    int wanted =
        switches.take(LayersPolicy.FEWER_HELD_OUT, (double) known.nodes() * known.classes())
            ? LayersPolicy.FEWEST_HELD_OUT
            : switches.take(LayersPolicy.FEWER_FOLDS, known.size())
                ? LayersPolicy.ENOUGH_HELD_OUT
                : Integer.MAX_VALUE;
    return (int)
        Math.min(policy.mostFolds(), Math.ceil((double) wanted * Split.MAX_FOLDS / known.size()));
  }

  LayersPolicy policy() {
    return policy;
  }

  private Recipe copy() {
    Recipe copy = new Recipe(policy);
    copy.smoothing = smoothing;
    copy.normalizesLayers = normalizesLayers;
    copy.perClassWeights = perClassWeights;
    copy.shrinkage = shrinkage;
    copy.selfTrainingRounds = selfTrainingRounds;
    copy.blends = blends;
    copy.estimatesClassSizes = estimatesClassSizes;
    return copy;
  }
}
