package dev.biwolfe.multilayer;

import dev.biwolfe.multilayer.internal.blend.Decision;
import dev.biwolfe.multilayer.internal.blend.Terms;
import dev.biwolfe.multilayer.internal.prediction.Influence;
import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Explains the classes that a blend gave. Its arguments number nodes as the model does. */
record Explainer(
    MultilayerModel model, LayerWeights weights, Labels known, Terms terms, NodeClasses found) {
  private static final int MOST_SOURCES = 10;

  /** Takes the graph's own numbers. A node whose class was given, or that has none, is left out. */
  List<Explanation> explain(List<Integer> nodes) {
    if (nodes.isEmpty()) {
      return List.of();
    }
    int[] nodeAt = model.nodeAtEachPlace();
    int[] labelled = known.labelled().toArray();
    try (Influence influence =
        new Influence(
            model.backend(),
            model.laplacians(weights.isPerClass(), known.classes(), 1),
            known,
            weights,
            model.recipe().policy().scoring())) {
      return nodes.stream()
          .map(model::placeOf)
          .filter(place -> !known.has(place) && found.classOfNode()[place] != Labels.NONE)
          .map(place -> explain(place, influence, nodeAt, labelled))
          .toList();
    }
  }

  private Explanation explain(int place, Influence influence, int[] nodeAt, int[] labelled) {
    double[] probabilities = found.probabilities();
    int label = found.classOfNode()[place];
    int rival = Decision.likeliest(known.classes()).likeliestBut(label, probabilities, place);
    Map<String, Double> scores = terms.logOdds(place, label, rival);
    int row = place * known.classes();
    double logOdds =
        Math.log(
            probabilities[row + label] / Math.max(Double.MIN_NORMAL, probabilities[row + rival]));
    Influence.Causes causes = influence.of(place, label, rival);
    List<Explanation.KnownNode> sources =
        IntStream.range(0, labelled.length)
            .filter(i -> causes.shares()[i] > 0)
            .mapToObj(
                i ->
                    new Explanation.KnownNode(
                        nodeAt[labelled[i]], known.classOf(labelled[i]), causes.shares()[i]))
            .sorted(Comparator.comparingDouble(Explanation.KnownNode::share).reversed())
            .limit(MOST_SOURCES)
            .toList();
    return new Explanation(
        nodeAt[place],
        label,
        rival,
        Collections.unmodifiableMap(scores),
        logOdds - scores.values().stream().mapToDouble(part -> part).sum(),
        sources,
        Arrays.stream(causes.layers()).boxed().toList());
  }
}
