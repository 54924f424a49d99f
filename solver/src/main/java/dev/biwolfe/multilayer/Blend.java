package dev.biwolfe.multilayer;

import java.util.Arrays;
import java.util.List;

/** How much each score, the features and each layer count in a prediction. */
public final class Blend {
  /**
   * One score.
   *
   * @param name such as {@code diffusion}, {@code self-training} or {@code features}
   * @param weight its factor in the logits, after it is scaled to unit variance; from 0 to 10
   * @param accuracy that of this score alone on the held-out labels, or NaN if there are none
   */
  public record Part(String name, double weight, boolean usesFeatures, double accuracy) {}

  private final List<Part> parts;
  private final double[] layerWeights;
  private final boolean quota;

  Blend(List<Part> parts, double[] layerWeights, boolean quota) {
    this.parts = List.copyOf(parts);
    this.layerWeights = layerWeights;
    this.quota = quota;
  }

  /** Returns the scores that were tried. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns a score's share of all weights, or 0 if none has any. */
  public double share(Part part) {
    return part.weight() > 0 ? part.weight() / parts.stream().mapToDouble(Part::weight).sum() : 0;
  }

  /** Returns the share of the scores that use the features. */
  public double featureShare() {
    return parts.stream().filter(Part::usesFeatures).mapToDouble(this::share).sum();
  }

  /**
   * Returns each layer's share in the scores that use the graph, or zeros if none has any weight.
   * Unlike {@link LayerWeights#beta}, it counts a layer that joins unlike nodes.
   */
  public double[] layerShares() {
    double sum = Arrays.stream(layerWeights).sum();
    return Arrays.stream(layerWeights).map(weight -> weight > 0 ? weight / sum : 0).toArray();
  }

  /**
   * Returns whether the labels look like an equal quota from classes of unequal size. Self-training
   * is then left out, and {@link Recipe#withClassSizeEstimation} may help.
   */
  public boolean labelsAreQuota() {
    return quota;
  }
}
