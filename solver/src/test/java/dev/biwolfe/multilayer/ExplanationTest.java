package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplanationTest {
  private static final int NODES = 120;

  /** Layer 0 joins the nodes of one class, and layer 1 any. */
  private final MultilayerGraph graph =
      MultilayerGraph.of(
          NODES,
          2,
          to -> {
            Random random = new Random(0);
            for (int k = 0; k < 3 * NODES; k++) {
              to.edge(0, k % NODES, random.nextInt(NODES / 3) * 3 + k % 3, 1);
              to.edge(1, k % NODES, random.nextInt(NODES), 1);
            }
          });

  private final Labels known =
      Labels.of(IntStream.range(0, NODES).map(node -> node < 9 ? node % 3 : -1).toArray());

  private Classification fit(boolean perClass) {
    return NodeClassifier.defaults()
        .withRecipe(Recipe.standard().withSelfTraining(0).withPerClassWeights(perClass))
        .withSolver(solver -> solver.withMaxIterations(0))
        .withExplanations(50, 3)
        .fit(graph, known);
  }

  /** Plain diffusion gives odds that are the fourth power of the scores' ratio. */
  private double[] scoreShares(LayerWeights weights) {
    try (Backend backend = Backends.fastest();
        MultilayerModel model =
            MultilayerModel.load(backend, graph, Recipe.standard().withSelfTraining(0))) {
      Prediction plain = model.predict(weights, known);
      double[] scores =
          IntStream.range(0, 3)
              .mapToDouble(label -> Math.pow(plain.probability(50, label), 0.25))
              .toArray();
      return Arrays.stream(scores).map(score -> score / Arrays.stream(scores).sum()).toArray();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theKnownNodesSharesAddUpToEachClassScore(boolean perClass) {
    Classification fit = fit(perClass);
    assertThat(fit.explanations()).extracting(Explanation::node).containsExactly(50);
    double[] sums = new double[3];
    fit.explanations().get(0).sources().forEach(source -> sums[source.label()] += source.share());

    assertThat(sums).containsExactly(scoreShares(fit.weights()), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLayersPullAsAChangeOfTheirSharesDoes(boolean perClass) {
    Classification fit = fit(perClass);
    Explanation found = fit.explanations().get(0);
    DoubleUnaryOperator logOdds =
        step -> {
          double[] shares =
              scoreShares(
                  LayerWeights.of(
                      1, new double[] {0.5 + step, 0.5 - step}, fit.weights().lambda()));
          return Math.log((shares[found.label()] + 0.05 / 3) / (shares[found.rival()] + 0.05 / 3));
        };

    double slope = (logOdds.applyAsDouble(0.05) - logOdds.applyAsDouble(-0.05)) / 0.1;
    assertThat(2 * (found.layers().get(0) - found.layers().get(1)))
        .isCloseTo(slope, withinPercentage(2));
  }

  @Test
  void aNodeOutsideTheGraphIsRefused() {
    assertThatThrownBy(() -> NodeClassifier.defaults().withExplanations(NODES).fit(graph, known))
        .hasMessage("the graph has no node 120 to explain");
  }
}
