package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.edges.EdgeCounts;
import dev.biwolfe.multilayer.internal.graph.NodeOrder;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The shortcuts that only a large graph takes change nothing that a user sees. */
class LargeGraphTest {
  private static final int SIDE = 260;
  private static final int NODES = SIDE * SIDE;
  private static final LayerWeights WEIGHTS = LayerWeights.of(0.5, new double[] {0.9, 0.1}, 0.2);

  /** The number of each place of a square grid, in no order. */
  private final List<Integer> ids = new ArrayList<>(IntStream.range(0, NODES).boxed().toList());

  private final MultilayerGraph graph;
  private final Labels truth;
  private final Labels known;

  /** Draws a grid with stripes of three classes, and a random layer. */
  LargeGraphTest() {
    Collections.shuffle(ids, new Random(1));
    int[] classes = new int[NODES];
    IntStream.range(0, NODES).forEach(place -> classes[ids.get(place)] = place / SIDE / 30 % 3);
    truth = Labels.of(classes);
    known = truth.filter(node -> node % 20 == 0);
    graph = MultilayerGraph.of(NODES, 2, this::listEdges);
  }

  private void listEdges(MultilayerGraph.EdgeVisitor visitor) {
    Random random = new Random(2);
    for (int place = 0; place < NODES; place++) {
      visitor.edge(0, ids.get(place), ids.get((place + 1) % NODES), 1);
      visitor.edge(0, ids.get(place), ids.get((place + SIDE) % NODES), 2);
      visitor.edge(1, random.nextInt(NODES), random.nextInt(NODES), 1);
    }
  }

  @Test
  void aMeshGetsAnOrderThatPredictionsDoNotShow() {
    int[] places = NodeOrder.of(graph.merged(), Blocks.onAllCores()).orElseThrow();
    assertThat(
            IntStream.range(1, NODES)
                .map(place -> Math.abs(places[ids.get(place)] - places[ids.get(place - 1)])))
        .allMatch(distance -> distance < 10 * SIDE);
    try (Backend backend = Backends.fastest();
        MultilayerModel plain = MultilayerModel.load(backend, graph, Recipe.standard());
        MultilayerModel ordered = NodeClassifier.defaults().load(backend, graph)) {
      Prediction expected = plain.predict(WEIGHTS, known);
      Prediction found = ordered.predict(WEIGHTS, known);
      assertThat(found.accuracy(truth)).isGreaterThan(0.9);
      assertThat(
              IntStream.range(0, NODES)
                  .filter(node -> found.classOf(node) != expected.classOf(node))
                  .count())
          .isLessThan(5);
      assertThat(gradient(ordered, 1e-10)).containsExactly(gradient(plain, 1e-10), within(1e-7));
    }
  }

  @Test
  void featuresFollowTheirNodesIntoThatOrder() {
    Labels byFeature = Labels.of(IntStream.range(0, NODES).map(node -> node / 20 % 2).toArray());
    NodeFeatures features =
        NodeFeatures.dense(NODES, 1, (n, into, at) -> into[at] = byFeature.classOf(n));
    Classification fit =
        NodeClassifier.defaults()
            .withFeatures(features)
            .withSolver(solver -> solver.withMaxIterations(0).withVerification(false))
            .fit(graph, byFeature.filter(known::has));
    assertThat(fit.prediction().accuracy(byFeature)).isOne();
  }

  @Test
  void aRandomGraphKeepsItsOrder() {
    MultilayerGraph random =
        MultilayerGraph.of(
            NODES,
            2,
            visitor ->
                listEdges(
                    (layer, i, j, weight) -> visitor.edge(layer, i, layer == 0 ? i : j, weight)));
    assertThat(NodeOrder.of(random.merged(), Blocks.onAllCores())).isEmpty();
  }

  @Test
  void aSampleOfLabelledEdgesComesFromAllNodesAlike() {
    Labels byHalf = Labels.of(IntStream.range(0, NODES).map(node -> 2 * node / NODES).toArray());
    GraphLayout layout = Normalization.raw(graph.merged(), 1, Blocks.SERIAL);

    long[] pairs =
        EdgeCounts.classPairs(layout, byHalf, (lower, upper) -> true, 10_000, Blocks.SERIAL);

    assertThat(pairs.length).isBetween(19_000, 21_000);
    // The ids are in no order, so a quarter of the edges lie within the later half.
    assertThat(Arrays.stream(pairs).filter(pair -> pair % 4 == 3).count()).isBetween(4500L, 5500L);
  }

  @Test
  void singlePrecisionReachesATightToleranceAndIgnoresTheThreadCount() {
    double[] exact = gradient("scalar", 2);
    assertThat(gradient("simd", 1))
        .isEqualTo(gradient("simd", 3))
        .containsExactly(exact, within(1e-8));
  }

  private double[] gradient(String name, int threads) {
    try (Backend backend = Backends.open(name, BackendOptions.defaults().withThreads(threads));
        MultilayerModel model = MultilayerModel.load(backend, graph, Recipe.standard())) {
      return gradient(model, 1e-12);
    }
  }

  private double[] gradient(MultilayerModel model, double tolerance) {
    double[] gradient = new double[4];
    try (MultilayerProblem problem = model.problem(Split.stratified(known, 2, 0));
        BilevelObjective objective = Hypergradient.cg().withTolerance(tolerance).of(problem)) {
      objective.evaluate(WEIGHTS.toPoint(), gradient);
      assertThat(objective.takeWarnings()).isEmpty();
    }
    return gradient;
  }

  @Test
  void mergingInBucketsKeepsTheLargestWeightOfEachPairAndLayer() {
    Map<List<Integer>, Double> expected = new HashMap<>();
    MultilayerGraph.Edges edges =
        visitor -> {
          Random random = new Random(3);
          for (int k = 0; k < 200_000; k++) {
            // Few distinct ends, so that many edges repeat.
            visitor.edge(
                random.nextInt(3),
                211 * random.nextInt(300),
                211 * random.nextInt(300),
                random.nextInt(4));
          }
        };
    edges.forEach(
        (layer, i, j, weight) -> {
          if (i != j && weight > 0) {
            expected.merge(List.of(layer, Math.min(i, j), Math.max(i, j)), weight, Math::max);
          }
        });
    Map<List<Integer>, Double> merged = new HashMap<>();
    MultilayerGraph repeated = MultilayerGraph.of(NODES, 3, edges);
    repeated.forEachEdge(
        (layer, i, j, weight) -> merged.merge(List.of(layer, i, j), weight, Double::sum));
    assertThat(merged.equals(expected)).isTrue();
    assertThat(repeated.edges())
        .isEqualTo(expected.keySet().stream().map(key -> key.subList(1, 3)).distinct().count());
  }
}
