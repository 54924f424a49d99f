package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.solver.Supervisor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Held-out labels give the weight to whatever tells the classes, and say how well that works. */
class BlendingTest {
  private static final int NODES = 900;
  private static final IntPredicate KNOWN = node -> node < 200;
  private static final IntPredicate UNKNOWN = KNOWN.negate();

  private static Sketch threeClasses() {
    return new Sketch(NODES, node -> node % 3, 0);
  }

  private static double share(Classification fit, String score) {
    Blend blend = fit.blend().orElseThrow();
    return blend.parts().stream()
        .filter(p -> p.name().equals(score))
        .mapToDouble(blend::share)
        .sum();
  }

  @Test
  void featuresClassifyWhereTheGraphIsNoise() {
    Sketch sketch = threeClasses().layer(6, 1);
    Classification fit = sketch.fit(NodeFeatures.dense(sketch.features(40, 3)), KNOWN);
    assertThat(sketch.accuracy(fit, UNKNOWN)).isGreaterThan(0.93);
    assertThat(fit.blend().orElseThrow().featureShare()).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(strings = {"predicting", "fitting the features", "fitting the neighborhoods"})
  void anInterruptedBlendEndsWithDiffusionAlone(String stage) {
    Sketch sketch = threeClasses().layer(6, 0.2);
    NodeClassifier classifier =
        NodeClassifier.defaults().withFeatures(NodeFeatures.dense(sketch.features(40, 3)));
    List<String> stages = new ArrayList<>();
    Supervisor supervisor =
        new Supervisor() {
          @Override
          public void begin(String next) {
            stages.add(next);
          }

          @Override
          public boolean interrupted() {
            return stages.contains(stage);
          }
        };
    try (Backend backend = Sketch.backend();
        MultilayerModel model = classifier.load(backend, sketch.graph())) {
      Classification fit =
          classifier.fit(model, classifier.split(sketch.truth.filter(KNOWN)), supervisor);

      assertThat(stages).endsWith(stage);
      assertThat(fit.blend().orElseThrow().parts()).noneMatch(Blend.Part::usesFeatures);
      assertThat(sketch.accuracy(fit, UNKNOWN)).isGreaterThan(0.9);
    }
  }

  @Test
  void uselessFeaturesCostNextToNothing() {
    Sketch sketch = threeClasses().layer(6, 0.45);
    Classification with = sketch.fit(NodeFeatures.dense(sketch.features(40, 0)), KNOWN);
    assertThat(sketch.accuracy(with, UNKNOWN))
        .isGreaterThan(0.8)
        .isCloseTo(sketch.accuracy(sketch.fit(KNOWN), UNKNOWN), within(0.015));
    assertThat(with.blend().orElseThrow().featureShare()).isLessThan(0.25);
  }

  @Test
  void theNeighborsFeaturesTellAClassThatANodesOwnDoNot() {
    // A node's class is whether most of its neighbors in the second layer have the feature.
    Random random = new Random(1);
    int[] marked = random.ints(NODES, 0, 2).toArray();
    Sketch sketch =
        new Sketch(
            NODES,
            n ->
                IntStream.of(1, 7, NODES - 1, NODES - 7).map(d -> marked[(n + d) % NODES]).sum()
                    / 3,
            0);
    sketch.layer(4, 1);
    sketch.layerOf(
        IntStream.range(0, NODES)
            .flatMap(n -> IntStream.of(n, (n + 1) % NODES, n, (n + 7) % NODES))
            .toArray());
    Classification fit =
        sketch.fit(NodeFeatures.dense(NODES, 1, (n, into, at) -> into[at] = marked[n]), KNOWN);
    assertThat(sketch.accuracy(fit, UNKNOWN)).isGreaterThan(0.95);
    assertThat(share(fit, "neighborhoods") + share(fit, "boosted trees")).isGreaterThan(0.7);
    assertThat(fit.blend().orElseThrow().layerShares()[1]).isGreaterThan(0.7);
  }

  @Test
  void neighborsThatDifferAreFoundWithoutFeaturesAmongManyLayers() {
    Sketch sketch = new Sketch(NODES, node -> node % 2, 0);
    IntStream.range(0, 6).forEach(layer -> sketch.layer(4, 1));
    Random random = new Random(1);
    sketch.layerOf(
        IntStream.range(0, 4 * NODES)
            .flatMap(i -> IntStream.of(i % NODES, 2 * random.nextInt(NODES / 2) + (i + 1) % 2))
            .toArray());
    Classification fit = sketch.fit(KNOWN);
    assertThat(sketch.accuracy(fit, UNKNOWN)).isGreaterThan(0.95);
    assertThat(share(fit, "neighbors' labels")).isGreaterThan(0.5);
    assertThat(fit.blend().orElseThrow().layerShares()[6]).isGreaterThan(0.5);
  }

  @Test
  void aNodeWithFeaturesAndNoEdgeGetsAClassAndOneWithNeitherDoesNot() {
    Sketch sketch = threeClasses().layerOf(IntStream.range(0, 400).toArray());
    double[][] rows = sketch.features(5, 6);
    Arrays.fill(rows[NODES - 1], Double.NaN);
    rows[NODES - 2][4] = Double.NaN;
    Classification fit = sketch.fit(NodeFeatures.dense(rows), KNOWN);
    assertThat(sketch.accuracy(fit, node -> node >= 400 && node < NODES - 1)).isGreaterThan(0.99);
    assertThat(fit.prediction().unreached()).isOne();
    assertThat(fit.prediction().classOf(NODES - 1)).isEqualTo(Labels.NONE);
  }

  @Test
  void probabilitiesAndTheEstimateMatchTheAccuracy() {
    Sketch sketch = new Sketch(3000, node -> node % 5 / 2, 0).layer(5, 0.7);
    Classification fit = sketch.fit(NodeFeatures.dense(sketch.features(8, 0.7)), n -> n < 1000);
    Prediction prediction = fit.prediction();
    IntPredicate sure = node -> prediction.confidence(node) > 0.7;
    for (IntPredicate band : new IntPredicate[] {sure, sure.negate()}) {
      IntPredicate nodes = band.and(node -> node >= 1000);
      assertThat(
              IntStream.range(0, 3000)
                  .filter(nodes)
                  .mapToDouble(prediction::confidence)
                  .average()
                  .orElseThrow())
          .isCloseTo(sketch.accuracy(fit, nodes), within(0.05));
    }
    assertThat(IntStream.range(0, 3).mapToDouble(c -> prediction.probability(2999, c)).sum())
        .isCloseTo(1, within(1e-12));
    Estimate estimate = fit.estimate().orElseThrow();
    assertThat(sketch.accuracy(fit, node -> node >= 1000))
        .isBetween(estimate.lowerBound(), estimate.upperBound());
    assertThat(estimate.beatsLargestClass()).isTrue();
  }

  @Test
  void anEstimateCountsEachClass() {
    Estimate estimate =
        new Estimate(
            new int[] {0, 0, 0, 0, 0, 0, 1, 1, 1, 2}, new int[] {0, 0, 0, 0, 0, 1, 1, 1, 1, -1}, 3);
    assertThat(estimate.accuracy()).isEqualTo(0.8);
    assertThat(estimate.lowerBound()).isCloseTo(0.4902, within(1e-4));
    assertThat(estimate.upperBound()).isCloseTo(0.9433, within(1e-4));
    assertThat(estimate.largestClassShare()).isEqualTo(0.6);
    assertThat(estimate.beatsLargestClass()).isFalse();
    assertThat(IntStream.range(0, 3).mapToDouble(estimate::precision).toArray())
        .isEqualTo(new double[] {1, 0.75, Double.NaN});
    assertThat(IntStream.range(0, 3).mapToDouble(estimate::recall).toArray())
        .isEqualTo(new double[] {5 / 6.0, 1, 0});
  }

  @Test
  void aQuotaFromUnequalClassesTurnsSelfTrainingOffAndSizesCanBeEstimated() {
    // Nodes 0 to 119 are 40 of each class. Of the others, nine in ten are of the first.
    Sketch sketch =
        new Sketch(3000, n -> n < 120 ? n % 3 : Math.max(0, n % 20 - 17), 0).layer(4, 0.1);
    Classification plain = sketch.fit(node -> node < 120);
    assertThat(plain.blend().orElseThrow().labelsAreQuota()).isTrue();
    assertThat(plain.blend().orElseThrow().parts())
        .noneMatch(p -> p.name().equals("self-training"));
    Classification sized =
        sketch.fit(Recipe.standard().withClassSizeEstimation(true), n -> n < 120);
    assertThat(sketch.accuracy(sized, n -> n >= 120))
        .isGreaterThan(sketch.accuracy(plain, n -> n >= 120) + 0.02);

    Classification even = threeClasses().layer(6, 0.4).fit(node -> node < 60);
    assertThat(share(even, "self-training")).isGreaterThan(0.5);
  }

  @Test
  void sparseAndDenseRowsAnyUnitsAndEveryBackendAgree() {
    Sketch sketch = threeClasses().layer(5, 0.6).layer(5, 1);
    double[][] rows = sketch.features(6, 1);
    double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    Arrays.setAll(values, at -> at % 6 == 0 ? 1e4 * values[at] + 1e6 : values[at]);
    NodeFeatures sparse =
        NodeFeatures.sparse(
            6,
            IntStream.rangeClosed(0, NODES).map(row -> 6 * row).toArray(),
            IntStream.range(0, values.length).map(at -> at % 6).toArray(),
            values);
    Prediction expected = sketch.fit(NodeFeatures.dense(rows), KNOWN).prediction();
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Prediction found =
          NodeClassifier.defaults()
              .withFeatures(sparse)
              .fit(sketch.graph(), sketch.truth.filter(KNOWN), backend)
              .prediction();
      assertThat(IntStream.range(0, NODES).mapToDouble(n -> found.probability(n, 0)).toArray())
          .containsExactly(
              IntStream.range(0, NODES).mapToDouble(n -> expected.probability(n, 0)).toArray(),
              within(0.01));
    }
  }

  @Test
  void featuresWorkWithOneLabelAClassAndWithAClassThatHasNone() {
    Sketch sketch = threeClasses().layer(6, 1);
    Classification fit = sketch.fit(NodeFeatures.dense(sketch.features(3, 8)), node -> node < 2);
    assertThat(fit.estimate()).isEmpty();
    assertThat(sketch.accuracy(fit, node -> node % 3 < 2)).isGreaterThan(0.85);
    assertThat(IntStream.range(0, NODES).map(fit.prediction()::classOf)).doesNotContain(2);
  }

  @Test
  void featuresThatCannotBeUsedSayWhy() {
    Sketch sketch = threeClasses().layer(4, 0);
    assertThatThrownBy(() -> sketch.fit(NodeFeatures.dense(new double[7][2]), KNOWN))
        .hasMessage("there are 7 rows of features, but 900 nodes in the graph");
    NodeClassifier paper =
        NodeClassifier.paper().withFeatures(NodeFeatures.dense(new double[NODES][1]));
    assertThatThrownBy(() -> paper.fit(sketch.graph(), sketch.truth))
        .hasMessage("features need a recipe that blends");
    assertThatThrownBy(
            () -> NodeFeatures.dense(new double[][] {{0, 1}, {0, Double.POSITIVE_INFINITY}}))
        .hasMessageContaining("feature 2");
  }
}
