package dev.biwolfe.multilayer;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.SolveAccuracy;
import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import dev.biwolfe.multilayer.internal.prediction.Predictor;
import dev.biwolfe.multilayer.internal.scores.Folds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The accuracy on held-out labels of learned weights, beside equal weights and the best single
 * layer, each by diffusion alone at the learned λ, with no self-training or features. The learned
 * weights and the best layer were chosen on those labels, so both figures are optimistic. All are
 * NaN if no label was held out.
 */
public final class Baselines {

  private final double learned;
  private final double equal;
  private final int layersTried;
  private int bestLayer;
  private double bestLayerAccuracy = Double.NaN;

  /** Takes the accuracy of the weights, if learning them has shown it. */
  Baselines(
      MultilayerModel model,
      LayerWeights weights,
      Folds folds,
      OptionalDouble known,
      Switches switches) {
    LayerWeights average = LayerWeights.of(1, model.equalWeights().beta(), weights.lambda());
    List<Integer> candidates = candidates(model, weights.beta(), folds, switches);
    layersTried = candidates.size();
    try (Predictor predictor = model.predictor(weights.isPerClass(), folds.training())) {
      ToDoubleFunction<LayerWeights> accuracyOf = at -> accuracy(model, predictor, at, folds);
      learned = known.orElseGet(() -> accuracyOf.applyAsDouble(weights));
      for (int layer : candidates) {
        double[] alone = new double[model.edges().layers()];
        alone[layer] = 1;
        double accuracy =
            accuracyOf.applyAsDouble(LayerWeights.of(average.alpha(), alone, average.lambda()));
        if (Double.isNaN(bestLayerAccuracy) || accuracy > bestLayerAccuracy) {
          bestLayer = layer;
          bestLayerAccuracy = accuracy;
        }
      }
      equal = accuracyOf.applyAsDouble(average);
    }
  }

  /** Returns all layers of a small graph, and those with the largest shares of a large one. */
  private static List<Integer> candidates(
      MultilayerModel model, double[] beta, Folds folds, Switches switches) {
    double work =
        folds.training().size() * Math.ceil(folds.classes() / 8.0) * model.edges().edges();
    double affordable =
        switches.take(LayersPolicy.FEWER_BASELINES, work * beta.length)
            ? LayersPolicy.FEWER_BASELINES.limit() / work
            : beta.length;
    return IntStream.range(0, beta.length)
        .boxed()
        .sorted(Comparator.comparingDouble(layer -> -beta[layer]))
        .limit(Math.max(1, (long) affordable))
        .toList();
  }

  /** Returns the accuracy of one set of weights. */
  static double accuracy(MultilayerModel model, LayerWeights weights, Folds folds) {
    try (Predictor predictor = model.predictor(weights.isPerClass(), folds.training())) {
      return accuracy(model, predictor, weights, folds);
    }
  }

  private static double accuracy(
      MultilayerModel model, Predictor predictor, LayerWeights weights, Folds folds) {
    SolveAccuracy closeness = model.recipe().policy().baselineAccuracy();
    List<NodeClasses> predicted = predictor.predict(weights, 0, closeness, folds::heldOutNodes);
    int[] labels = folds.heldOutLabels();
    int[] found =
        predicted.stream().flatMapToInt(fold -> Arrays.stream(fold.classOfNode())).toArray();
    return new Estimate(labels, found, folds.classes()).accuracy();
  }

  /** Returns the accuracy of the learned weights. */
  public double learned() {
    return learned;
  }

  /** Returns the accuracy of the shares of {@link MultilayerModel#equalWeights}. */
  public double equal() {
    return equal;
  }

  /** Returns the layer that did best alone, among those tried. */
  public int bestLayer() {
    return bestLayer;
  }

  /** Returns the accuracy of that layer. */
  public double bestLayerAccuracy() {
    return bestLayerAccuracy;
  }

  /** Returns how many layers were tried alone. A large graph tries those of the largest shares. */
  public int layersTried() {
    return layersTried;
  }
}
