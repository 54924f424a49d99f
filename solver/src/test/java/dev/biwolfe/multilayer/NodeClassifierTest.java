package dev.biwolfe.multilayer;

import static dev.biwolfe.multilayer.Labels.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.solver.Status;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default recipe on awkward graphs and labels. */
class NodeClassifierTest {
  private static final IntPredicate KNOWN = node -> node < 45;
  private static final IntPredicate UNKNOWN = KNOWN.negate();

  private static Sketch threeClasses() {
    return new Sketch(240, node -> node % 3, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIsolatedNodeAndAComponentWithNoLabelGetNoClass(boolean paper) {
    Sketch sketch = new Sketch(10, node -> node % 2, 0).layerOf(0, 2, 2, 4, 1, 3, 3, 5, 7, 8, 8, 9);
    Classification fit = sketch.fit(paper ? Recipe.paper() : Recipe.standard(), node -> node < 4);
    assertThat(classes(fit.prediction(), 10))
        .containsExactly(0, 1, 0, 1, 0, 1, NONE, NONE, NONE, NONE);
    assertThat(IntStream.range(0, 10).mapToDouble(fit.prediction()::confidence).toArray())
        .startsWith(1, 1, 1, 1)
        .endsWith(0, 0, 0, 0);
    assertThat(fit.prediction().confidence(4)).isGreaterThan(0.9);
    assertThat(fit.prediction().unreached()).isEqualTo(4);
    assertThat(fit.result().objective()).isFinite();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nodesFarDownAPathTakeTheNearerLabel(boolean paper) {
    int[] path = IntStream.range(0, 2 * 999).map(i -> (i + 1) / 2).toArray();
    Sketch sketch = new Sketch(1000, node -> node / 500, 0).layerOf(path);
    Recipe recipe = paper ? Recipe.paper() : Recipe.standard();
    Classification fit = sketch.fit(recipe, node -> node < 2 || node >= 998);
    assertThat(sketch.accuracy(fit, node -> true)).isOne();
    assertThat(fit.prediction().confidence(450)).isBetween(0.5, paper ? 0.5 : 0.8);
  }

  @Test
  void aLayerWithNoShareStillGivesAGuessExceptInThePapersModel() {
    Sketch sketch = new Sketch(5, node -> node % 2, 0).layerOf(0, 2, 1, 3).layerOf(3, 4);
    LayerWeights first = LayerWeights.of(1, new double[] {1, 0}, 0.5);
    Labels known = sketch.truth.filter(node -> node < 2);
    try (Backend backend = Sketch.backend();
        MultilayerModel standard =
            MultilayerModel.load(backend, sketch.graph(), Recipe.standard());
        MultilayerModel paper = MultilayerModel.load(backend, sketch.graph(), Recipe.paper())) {
      assertThat(classes(standard.predict(first, known), 5)).containsExactly(0, 1, 0, 1, 1);
      assertThat(classes(paper.predict(first, known), 5)).containsExactly(0, 1, 0, 1, NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6, 1e150})
  void aLayersUnitChangesNothing(double unit) {
    Classification plain = threeClasses().layer(6, 0.3).layer(6, 1).fit(KNOWN);
    Classification scaled = threeClasses().layer(6, 0.3).layer(6, 1, any -> unit).fit(KNOWN);
    assertThat(scaled.weights().toPoint()).containsExactly(plain.weights().toPoint(), within(1e-6));
    assertThat(classes(scaled.prediction(), 240)).isEqualTo(classes(plain.prediction(), 240));
    assertThat(scaled.weights().beta()[0]).isGreaterThan(0.8);
  }

  @Test
  void heavyTailedCountsCostLittleAccuracy() {
    Sketch counts =
        threeClasses()
            .layer(10, 0.3, random -> Math.ceil(Math.pow(random.nextDouble(), -2)))
            .layer(10, 1, random -> Math.ceil(Math.pow(random.nextDouble(), -2)));
    Classification fit = counts.fit(KNOWN);
    assertThat(fit.result().status()).isEqualTo(Status.CONVERGED);
    assertThat(fit.weights().beta()[0]).isGreaterThan(0.8);
    assertThat(counts.accuracy(fit, UNKNOWN)).isGreaterThan(0.85);
  }

  @Test
  void threeLayersAreFoundAmongThirty() {
    Sketch sketch = threeClasses();
    IntStream.range(0, 30).forEach(layer -> sketch.layer(4, layer < 27 ? 1 : 0.3));
    Classification fit = sketch.fit(KNOWN);
    assertThat(fit.result().status()).isEqualTo(Status.CONVERGED);
    assertThat(Arrays.stream(fit.weights().beta(), 27, 30).sum()).isGreaterThan(0.85);
    assertThat(sketch.accuracy(fit, UNKNOWN)).isGreaterThan(0.95);
  }

  @Test
  void anEmptyLayerGetsNoShareAndChangesNoClass() {
    Classification without = threeClasses().layer(6, 0.3).layer(6, 0.4).fit(KNOWN);
    Classification with = threeClasses().layerOf().layer(6, 0.3).layer(6, 0.4).fit(KNOWN);
    assertThat(with.weights().beta()[0]).isZero();
    assertThat(classes(with.prediction(), 240)).isEqualTo(classes(without.prediction(), 240));
  }

  @Test
  void aLargeClassDoesNotFloodSmallOnes() {
    Sketch sketch =
        new Sketch(400, node -> Math.max(0, node % 10 - 7), 0).layer(8, 0.25).layer(8, 1);
    Classification fit = sketch.fit(node -> node < 60);
    for (int label : new int[] {0, 1, 2}) {
      assertThat(sketch.accuracy(fit, node -> node >= 60 && sketch.truth.classOf(node) == label))
          .isGreaterThan(0.8);
    }
  }

  @Test
  void aClassWithOneKnownLabelIsStillPredicted() {
    Sketch sketch = threeClasses().layer(10, 0.1).layer(6, 1);
    Classification fit = sketch.fit(node -> node < 30 && (node % 3 < 2 || node == 2));
    assertThat(sketch.accuracy(fit, node -> node % 3 == 2)).isGreaterThan(0.8);
    assertThat(sketch.accuracy(fit, node -> node % 3 < 2)).isGreaterThan(0.9);
  }

  @Test
  void withOneLabelAClassTheWeightsStayEqual() {
    Sketch sketch = threeClasses().layer(8, 0.05).layer(8, 0.05);
    Classification fit = sketch.fit(node -> node < 3);
    assertThat(fit.weights().beta()).containsExactly(0.5, 0.5);
    assertThat(sketch.accuracy(fit, node -> true)).isGreaterThan(0.9);
  }

  @Test
  void fewLabelsOnWeakLayersDoNotSendLambdaToItsBound() {
    Sketch sketch = new Sketch(900, node -> node % 3, 0).layer(6, 0.7).layer(6, 0.7);
    Recipe free = Recipe.standard().withShrinkage(0);
    assertThat(sketch.fit(free, node -> node < 24).weights().lambda()).isOne();
    assertThat(sketch.fit(node -> node < 24).weights().lambda()).isBetween(0.2, 0.7);
  }

  @Test
  void perClassWeightsGiveEachClassItsOwnLayer() {
    // Layer k has a ring of class k, and joins the other classes with each other.
    Sketch sketch = new Sketch(180, node -> node % 3, 0);
    for (int label : new int[] {0, 1, 2}) {
      sketch.layerOf(
          IntStream.range(0, 180)
              .flatMap(
                  node -> {
                    int stride = node % 3 == label ? 3 : node % 3 == (label + 1) % 3 ? 1 : 2;
                    return IntStream.of(
                        node, (node + stride) % 180, node, (node + stride + 6) % 180);
                  })
              .toArray());
    }
    // Shrinkage would rather tell the last class by its being neither of the others.
    Classification fit =
        sketch.fit(
            Recipe.standard().withShrinkage(0).withPerClassWeights(true),
            node -> node / 3 % 2 == 0);
    for (int label : new int[] {0, 1, 2}) {
      assertThat(fit.weights().beta(label)[label]).isGreaterThan(0.6);
    }
    assertThat(sketch.accuracy(fit, node -> true)).isGreaterThan(0.95);
  }

  @Test
  void theBaselinesShowWhenLearningHelps() {
    Sketch sketch = threeClasses().layer(8, 1).layer(8, 0.3).layer(8, 1).layer(8, 1).layer(8, 1);
    Split split = Split.stratified(sketch.truth.filter(KNOWN), 5, 0);
    LayerWeights second = LayerWeights.of(1, new double[] {0, 1, 0, 0, 0}, 0.3);
    try (Backend backend = Sketch.backend();
        MultilayerModel model =
            MultilayerModel.load(backend, sketch.graph(), Recipe.standard().withSelfTraining(0))) {
      Baselines baselines = model.baselines(second, split);
      int hits =
          IntStream.range(0, 5)
              .map(
                  f ->
                      model
                          .predict(second, split.training(f))
                          .hits(split.known().filter(n -> split.foldOf(n) == f)))
              .sum();
      assertThat(baselines.learned()).isEqualTo(hits / 45.0).isGreaterThan(baselines.equal() + 0.2);
      assertThat(baselines.bestLayer()).isOne();
      assertThat(baselines.bestLayerAccuracy()).isEqualTo(baselines.learned());
      assertThat(baselines.layersTried()).isEqualTo(5);
    }
  }

  @Test
  void aRelativeOrAnInnerToleranceTurnsOffTheLooseGapOfALargeGraph() {
    NodeClassifier plain = NodeClassifier.defaults();
    assertThat(plain.tolerance(199_999)).isEqualTo(1e-4);
    assertThat(plain.tolerance(200_000)).isEqualTo(0.045);
    assertThat(plain.withSolver(solver -> solver.withRelativeTolerance(1e-3)).tolerance(200_000))
        .isEqualTo(1e-4);
    assertThat(plain.withHypergradient(Hypergradient.cg().withTolerance(1e-8)).tolerance(200_000))
        .isEqualTo(1e-4);
  }

  @Test
  void inputThatCannotBeLearnedFromSaysWhy() {
    assertThatThrownBy(() -> threeClasses().layer(4, 0).fit(node -> node % 3 == 0))
        .hasMessageContaining("at least two classes");
    assertThatThrownBy(() -> threeClasses().layerOf().fit(KNOWN)).hasMessageContaining("no edges");
    MultilayerGraph graph = threeClasses().layer(4, 0).graph();
    assertThatThrownBy(() -> NodeClassifier.defaults().fit(graph, Labels.of(0, 1)))
        .hasMessage("there are 2 nodes in the labels, but 240 in the graph");
  }

  private static int[] classes(Prediction prediction, int nodes) {
    return IntStream.range(0, nodes).map(prediction::classOf).toArray();
  }
}
