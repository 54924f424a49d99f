package dev.biwolfe.multilayer;

import dev.biwolfe.multilayer.internal.prediction.Predictor;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The accuracy on held-out labels of learned weights, beside equal weights and the best single
 * layer. The learned weights were tuned on those labels and the layer was chosen on them, so both
 * figures flatter. All are NaN if no label was held out.
 */
public final class Baselines {
  /** Single layers are tried until their solves have covered about this many edges. */
  private static final double EDGE_BUDGET = 4e7;

  private static final int MIN_CANDIDATES = 2;

  private final double learned;
  private final double equal;
  private final int layersTried;
  private int bestLayer;
  private double bestLayerAccuracy = Double.NaN;

  Baselines(MultilayerModel model, LayerWeights weights, Split split) {
    LayerWeights average = model.equalWeights();
    List<Integer> candidates = candidates(model, weights.beta(), split);
    layersTried = candidates.size();
    try (Predictor predictor = model.predictor(weights, split.known().classes())) {
      learned = heldOutAccuracy(predictor, split);
      predictor.moveTo(average);
      equal = heldOutAccuracy(predictor, split);
      for (int layer : candidates) {
        double[] alone = new double[model.data().layers()];
        alone[layer] = 1;
        predictor.moveTo(LayerWeights.of(average.alpha(), alone, average.lambda()));
        double accuracy = heldOutAccuracy(predictor, split);
        if (Double.isNaN(bestLayerAccuracy) || accuracy > bestLayerAccuracy) {
          bestLayer = layer;
          bestLayerAccuracy = accuracy;
        }
      }
    }
  }

  /** Returns all layers of a small graph, and those with the largest shares of a large one. */
  private static List<Integer> candidates(MultilayerModel model, double[] beta, Split split) {
    double solves = split.folds() * (model.recipe().selfTrainingRounds() + 1.0);
    double widths = Math.ceil(split.known().classes() / 8.0);
    double affordable = EDGE_BUDGET / (solves * widths * model.data().edges());
    return IntStream.range(0, beta.length)
        .boxed()
        .sorted(Comparator.comparingDouble(layer -> -beta[layer]))
        .limit(Math.max(MIN_CANDIDATES, (long) affordable))
        .toList();
  }

  private static double heldOutAccuracy(Predictor predictor, Split split) {
    double hits = 0;
    for (int fold = 0; fold < split.folds(); fold++) {
      Prediction prediction =
          new Prediction(predictor.predict(split.training(fold), Predictor.ROUGH));
      hits += prediction.hits(split.validation(fold));
    }
    return hits / split.heldOut().size();
  }

  /** Returns the accuracy of the learned weights. */
  public double learned() {
    return learned;
  }

  /** Returns the accuracy of {@link MultilayerModel#equalWeights}. */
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
