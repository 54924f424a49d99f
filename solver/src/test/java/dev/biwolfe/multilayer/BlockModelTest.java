package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.biwolfe.multilayer.BlockModel.Density;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockModelTest {
  @Test
  void layersHaveTheirDensitiesAndNoPairTwice() {
    BlockModel model = BlockModel.of(1000, 4, List.of(new Density(0.1, 0.01))).withNoiseLayers(1);
    MultilayerGraph graph = MultilayerGraph.of(1000, 2, edges -> model.sample(7, edges));
    Labels truth = model.sample(7, (layer, i, j, weight) -> {});
    double[] inside = new double[2];
    graph.forEachEdge(
        (layer, i, j, weight) -> {
          assertThat(weight).isBetween(0.5, 1.5);
          inside[layer] += truth.classOf(i) == truth.classOf(j) ? 1 : 0;
        });
    assertThat(IntStream.range(0, 4).map(truth::count)).containsOnly(250);
    assertThat(graph.mergedRepeats() + graph.droppedSelfLoops()).isZero();
    assertThat(inside[0]).isCloseTo(0.1 * 4 * 250 * 249 / 2, withinPercentage(4));
    assertThat(graph.edges(0) - inside[0]).isCloseTo(0.01 * 1000 * 750 / 2, withinPercentage(7));
    assertThat(graph.edges(1)).isCloseTo(graph.edges(0), withinPercentage(4));
    assertThat(inside[1] / graph.edges(1)).isCloseTo(0.25, withinPercentage(7));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void anUnlikeLayerJoinsTheClassesInARingAtTheSameDegree(int classes) {
    BlockModel model =
        BlockModel.of(600, classes, List.of(new Density(0.2, 0))).withUnlikeLayers(1);
    Labels truth = model.sample(1, (layer, i, j, weight) -> {});
    double[] ends = new double[classes];
    model.sample(
        1,
        (layer, i, j, weight) -> {
          assertThat(Math.abs(truth.classOf(i) - truth.classOf(j))).isIn(1, classes - 1);
          ends[truth.classOf(i)]++;
          ends[truth.classOf(j)]++;
        });
    for (double count : ends) {
      assertThat(count).isCloseTo(0.2 * Math.pow(600.0 / classes, 2), withinPercentage(6));
    }
  }

  @Test
  void driftMovesItsShareOfTheNodes() {
    // Each community is a clique, so a node that stayed finds most of its class in the next layer.
    BlockModel model = BlockModel.of(100, 2, Collections.nCopies(2, new Density(1, 0)));
    Labels truth = model.sample(1, (layer, i, j, weight) -> {});
    int[] classmates = new int[100];
    model
        .withDrift(0.1)
        .sample(
            1,
            (layer, i, j, weight) -> {
              if (layer == 1 && truth.classOf(i) == truth.classOf(j)) {
                classmates[i]++;
                classmates[j]++;
              }
            });
    assertThat(IntStream.of(classmates).filter(count -> count < 25)).hasSize(10);
  }

  @Test
  void aMillionNodesWithFewEdgesAreDrawnWithoutVisitingEveryPair() {
    long[] edges = {0};
    BlockModel.of(1_000_000, 2, List.of(new Density(4e-8, 0)))
        .sample(0, (layer, i, j, weight) -> edges[0]++);
    assertThat(edges[0]).isCloseTo(10_000, withinPercentage(4));
  }
}
