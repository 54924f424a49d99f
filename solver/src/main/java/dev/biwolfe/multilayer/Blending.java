package dev.biwolfe.multilayer;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.stopping.Stop;
import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.blend.ClassSizes;
import dev.biwolfe.multilayer.internal.blend.Decision;
import dev.biwolfe.multilayer.internal.blend.ScoreBlend;
import dev.biwolfe.multilayer.internal.blend.Terms;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.prediction.Logits;
import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import dev.biwolfe.multilayer.internal.scores.Candidate;
import dev.biwolfe.multilayer.internal.scores.DiffusionScores;
import dev.biwolfe.multilayer.internal.scores.FeatureScores;
import dev.biwolfe.multilayer.internal.scores.Folds;
import dev.biwolfe.multilayer.internal.scores.NeighborScores;
import dev.biwolfe.multilayer.internal.scores.Score;
import dev.biwolfe.multilayer.internal.scores.ScoreInputs;
import dev.biwolfe.solver.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Predicts from a blend of scores at given layer weights. It numbers nodes as the model does. */
final class Blending {
  /** What a classifier asks of the blend. The nodes to explain have the graph's own numbers. */
  record Request(
      Optional<NodeFeatures> features, Optional<Threshold> threshold, List<Integer> explained) {}

  final NodeClasses classes;
  final Blend blend;
  final Optional<Estimate> estimate;
  final HeldOut heldOut;
  final Decision decision;
  final List<Explanation> explanations;

  private final Blocks blocks;

  private final Folds folds;

  /** The nodes that can be classified without a path to a label. */
  private final IntPredicate described;

  Blending(
      MultilayerModel model,
      Learning learning,
      Folds folds,
      Request request,
      Supervisor supervisor,
      Switches switches) {
    Optional<NodeFeatures> features = request.features;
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
              learning.scores(),
              supervisor::interrupted);
      learning.close();
      ScoreInputs inputs =
          new ScoreInputs(
              backend,
              model.graph(),
              model.edges(),
              folds,
              Stop.when(supervisor::interrupted),
              switches);
      Optional<Scored> whole =
          Stop.unlessStopped(
              () ->
                  score(
                      inputs,
                      diffusion,
                      features.map(given -> buffers.own(model.table(given))),
                      weights,
                      supervisor));
      Scored scored = whole.orElseGet(() -> new Scored(fit(inputs, diffusion.scores())));
      ScoreBlend fit = scored.fit;
      int[] nodeAt = model.nodeAtEachPlace();
      described =
          features.isPresent() && whole.isPresent()
              ? place -> features.get().describes(nodeAt[place])
              : always(degreesPredictClass(fit));
      blend = describe(fit, weights, diffusion.labelsAreQuota());
      double[] held = fit.heldOutProbabilities();
      int[] labels = folds.heldOutLabels();
      heldOut =
          new HeldOut(
              Arrays.stream(folds.heldOutNodes()).map(place -> nodeAt[place]).toArray(),
              labels,
              held,
              folds.classes());
      decision =
          request
              .threshold
              .map(given -> given.decision(labels, held, folds.classes()))
              .orElse(Decision.likeliest(folds.classes()));
      estimate = estimate(held, diffusion.heldOutReached());
      classes = decide(scored.terms, diffusion.everyNode(), model.recipe().estimatesClassSizes());
      explanations =
          new Explainer(model, weights, folds.known(), scored.terms, classes)
              .explain(request.explained);
    }
  }

  /** A blend, and its terms for every node. */
  private record Scored(ScoreBlend fit, Terms terms) {
    Scored(ScoreBlend fit) {
      this(fit, fit.everyNode());
    }
  }

  /** Fits all scores, and tries the optional ones. */
  private static Scored score(
      ScoreInputs inputs,
      DiffusionScores diffusion,
      Optional<Table> features,
      LayerWeights weights,
      Supervisor supervisor) {
    inputs.checkStop().run();
    List<Score> scores = new ArrayList<>(diffusion.scores());
    features.ifPresent(
        rows -> {
          supervisor.begin("fitting the features");
          scores.addAll(FeatureScores.of(inputs, rows, weights));
          supervisor.begin("fitting the neighborhoods");
        });
    try (NeighborScores neighbors = new NeighborScores(inputs)) {
      scores.addAll(neighbors.scores(features));
      ScoreBlend fit = fit(inputs, scores);
      for (Candidate candidate :
          neighbors.candidates(fit.unexplained(), features.isPresent(), supervisor::proceed)) {
        if (supervisor.proceed()) {
          supervisor.begin("trying a score: " + candidate.name());
          fit = fit.trying(candidate);
        }
      }
      supervisor.begin("scoring every node");
      return new Scored(fit);
    }
  }

  private static ScoreBlend fit(ScoreInputs inputs, List<Score> scores) {
    return new ScoreBlend(
        inputs.backend(), scores, inputs.folds().heldOutLabels(), inputs.folds().classes());
  }

  private static IntPredicate always(boolean answer) {
    return node -> answer;
  }

  /**
   * Returns whether degrees alone clearly predict the class. They then classify nodes that no label
   * reaches.
   */
  private boolean degreesPredictClass(ScoreBlend fit) {
    List<Score> scores = fit.scores();
    return IntStream.range(0, scores.size())
        .filter(j -> scores.get(j).name().equals(NeighborScores.NEIGHBORHOODS) && fit.weight(j) > 0)
        .anyMatch(j -> alone(scores.get(j), fit).beatsLargestClass(LayersPolicy.CLEAR_DEVIATIONS));
  }

  private Estimate alone(Score score, ScoreBlend fit) {
    return new Estimate(folds.heldOutLabels(), fit.bestClasses(score.heldOut()), folds.classes());
  }

  private Blend describe(ScoreBlend fit, LayerWeights weights, boolean quota) {
    List<Score> scores = fit.scores();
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

  private Optional<Estimate> estimate(double[] probabilities, boolean[] reached) {
    int[] nodes = folds.heldOutNodes();
    int[] predicted = new int[nodes.length];
    Arrays.setAll(
        predicted,
        i ->
            reached[i] || described.test(nodes[i])
                ? decision.classOf(probabilities, i)
                : Labels.NONE);
    return nodes.length == 0
        ? Optional.empty()
        : Optional.of(new Estimate(folds.heldOutLabels(), predicted, folds.classes()));
  }

  private NodeClasses decide(Terms terms, Logits spread, boolean estimateSizes) {
    Labels known = folds.known();
    int classes = known.classes();
    double[] probabilities = terms.probabilities(known.nodes(), blocks);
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
            best[node] = informed.test(node) ? decision.classOf(probabilities, node) : Labels.NONE;
          }
        });
    return new NodeClasses(best, probabilities, spread.converged());
  }
}
