package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalizationTest {
  /** Among many nodes, the degrees of so small a layer are hashed. */
  @ParameterizedTest
  @ValueSource(ints = {7, 10_000})
  void aHubsEdgesAreLighterAndTheMeanDegreeIsFixed(int nodes) {
    Sketch starAndPair = new Sketch(nodes, node -> 0, 0).layerOf(0, 1, 0, 2, 0, 3, 0, 4, 5, 6);
    GraphData data =
        Normalization.normalized(starAndPair.graph().merged(), 1, Blocks.SERIAL).toData();
    List<Double> weights =
        Arrays.stream(data.patterns())
            .mapToObj(pattern -> data.shift() * Math.expm1(data.entryLevels()[pattern]))
            .toList();
    // A spoke weighs half as much as the pair, and seven nodes share twice the total weight.
    double pair = 7 * LayersPolicy.MEAN_DEGREE / 2 / 3;
    assertThat(weights).hasSize(5).startsWith(weights.get(3), weights.get(3), weights.get(3));
    assertThat(weights.get(3)).isCloseTo(pair / 2, withinPercentage(1));
    assertThat(weights.get(4)).isCloseTo(pair, withinPercentage(1));
  }
}
