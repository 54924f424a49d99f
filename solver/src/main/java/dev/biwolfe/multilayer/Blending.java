package dev.biwolfe.multilayer;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.blend.ClassSizes;
import dev.biwolfe.multilayer.internal.blend.ScoreBlend;
import dev.biwolfe.multilayer.internal.prediction.Logits;
import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import dev.biwolfe.multilayer.internal.scores.DiffusionScores;
import dev.biwolfe.multilayer.internal.scores.FeatureScores;
import dev.biwolfe.multilayer.internal.scores.Folds;
import dev.biwolfe.multilayer.internal.scores.NeighborScores;
import dev.biwolfe.multilayer.internal.scores.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Predicts from a blend of scores at given layer weights. It numbers nodes as the model does. */
final class Blending {
  /** Standard errors that chance exceeds once in a thousand times. */
  private static final double NO_DOUBT = 3.1;

  final NodeClasses classes;
  final Blend blend;
  final Optional<Estimate> estimate;

  private final Blocks blocks;

  private final Folds folds;

  /** The nodes that can be classified without a path to a label. */
  private final IntPredicate described;

  Blending(MultilayerModel model, Learning learning, Folds folds, Optional<NodeFeatures> features) {
    LayerWeights weights = learning.weights();
    this.folds = folds;
    Backend backend = model.backend();
    blocks = Blocks.of(backend);
    try (OwnedBuffers buffers = new OwnedBuffers(backend)) {
      DiffusionScores diffusion =
          new DiffusionScores(
              known -> model.predictor(weights.isPerClass(), known),
              folds,
              weights,
              model.recipe().selfTrainingRounds(),
              learning.scores());
      learning.close();

      List<Score> scores = new ArrayList<>(diffusion.scores());
      Optional<Table> table = features.map(given -> buffers.own(model.table(given)));
      table.ifPresent(
          rows -> scores.addAll(FeatureScores.of(backend, model.graph(), rows, folds, weights)));
      scores.addAll(
          buffers
              .own(new NeighborScores(backend, model.graph(), model.edges(), folds))
              .scores(table));

      ScoreBlend fit = new ScoreBlend(backend, scores, folds.heldOutLabels(), folds.classes());
      int[] nodeAt = model.nodeAtEachPlace();
      described =
          features.isPresent()
              ? place -> features.get().describes(nodeAt[place])
              : always(degreesTell(scores, fit));
      blend = describe(scores, fit, weights, diffusion.labelsAreQuota());
      estimate = estimate(fit, diffusion.heldOutReached());
      Logits spread = diffusion.everyNode();
      classes = decide(fit, spread, model.recipe().estimatesClassSizes());
    }
  }

  private static IntPredicate always(boolean answer) {
    return node -> answer;
  }

  /** Without features, degrees stand in for them if the labels leave no doubt that they tell. */
  private boolean degreesTell(List<Score> scores, ScoreBlend fit) {
    return IntStream.range(0, scores.size())
        .filter(j -> scores.get(j).name().equals(NeighborScores.NEIGHBORHOODS) && fit.weight(j) > 0)
        .anyMatch(j -> alone(scores.get(j), fit).beatsLargestClass(NO_DOUBT));
  }

  private Estimate alone(Score score, ScoreBlend fit) {
    return new Estimate(folds.heldOutLabels(), fit.bestClasses(score.heldOut()), folds.classes());
  }

  private Blend describe(List<Score> scores, ScoreBlend fit, LayerWeights weights, boolean quota) {
    List<Blend.Part> parts = new ArrayList<>();
    double[] layers = new double[weights.beta().length];
    for (int j = 0; j < scores.size(); j++) {
      Score score = scores.get(j);
      parts.add(
          new Blend.Part(
              score.name(), fit.weight(j), score.usesFeatures(), alone(score, fit).accuracy()));
      for (int layer = 0; layer < score.layers().length; layer++) {
        layers[layer] += fit.weight(j) * score.layers()[layer];
      }
    }
    return new Blend(parts, layers, quota);
  }

  private Optional<Estimate> estimate(ScoreBlend fit, boolean[] reached) {
    int[] nodes = folds.heldOutNodes();
    int[] predicted = fit.heldOutClasses();
    Arrays.setAll(
        predicted, i -> reached[i] || described.test(nodes[i]) ? predicted[i] : Labels.NONE);
    return nodes.length == 0
        ? Optional.empty()
        : Optional.of(new Estimate(folds.heldOutLabels(), predicted, folds.classes()));
  }

  private NodeClasses decide(ScoreBlend fit, Logits spread, boolean estimateSizes) {
    Labels known = folds.known();
    int classes = known.classes();
    double[] probabilities = fit.probabilities(known.nodes());
    IntPredicate informed = node -> spread.reached()[node] || described.test(node);
    double[] factors =
        estimateSizes
            ? ClassSizes.factors(
                probabilities,
                known,
                IntStream.range(0, known.nodes())
                    .filter(informed.and(n -> !known.has(n)))
                    .toArray())
            : IntStream.range(0, classes).mapToDouble(c -> Math.min(1, known.count(c))).toArray();
    int[] best = new int[known.nodes()];
    blocks.forEach(
        known.nodes(),
        probabilities.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            if (known.has(node)) {
              Arrays.fill(probabilities, node * classes, (node + 1) * classes, 0);
              probabilities[node * classes + known.classOf(node)] = 1;
            } else {
              ClassSizes.reweigh(probabilities, node * classes, factors);
            }
            best[node] =
                informed.test(node)
                    ? Vectors.argmax(probabilities, node * classes, classes)
                    : Labels.NONE;
          }
        });
    return new NodeClasses(best, probabilities, spread.converged());
  }
}
