package dev.biwolfe.kernel.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.InsufficientMemoryException;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.gpu.StandIn.Dial;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.BlockModel;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerGraph;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.NodeFeatures;
import dev.biwolfe.multilayer.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What takes device memory, and what happens when there is none. */
@ExtendWith(StandIn.class)
class MemoryTest {
  @Test
  void runningOutSaysWhatWasNeededAndWhatWasFree() {
    try (Backend backend = Gpu.open()) {
      Dial.CAPACITY.set(Dial.BYTES_IN_USE.get() + 5_000_000);
      assertThatThrownBy(() -> backend.matrix(100_000, 8))
          .isInstanceOf(InsufficientMemoryException.class)
          .hasMessage(
              "not enough device memory for a 100000 x 8 matrix: 6.4 MB needed, 5.0 MB free");
      assertThatThrownBy(() -> backend.matrix(Integer.MAX_VALUE, Integer.MAX_VALUE))
          .isInstanceOf(InsufficientMemoryException.class);
      assertThat(backend.matrix(50_000, 8).maxAbs()).isZero();
    }
  }

  @Test
  void anyAllocationMayFailAndLeavesTheBackendWhole() {
    double expected;
    long allocations;
    long kept;
    try (Backend backend = Gpu.open()) {
      long before = Dial.ALLOCATIONS.get();
      expected = useEverything(backend);
      allocations = Dial.ALLOCATIONS.get() - before;
      kept = held(backend);
    }
    assertThat(allocations).isGreaterThan(30);
    int refusals = 0;
    for (int successes = 0; successes < allocations; successes++) {
      try (Backend backend = Gpu.open()) {
        StandIn.failAllocationAfter(successes);
        try {
          // The pool tries again if it has idle memory to give back.
          assertThat(useEverything(backend)).isEqualTo(expected);
        } catch (InsufficientMemoryException refusal) {
          assertThat(refusal)
              .hasMessageMatching("not enough device memory for .+: .+ needed, .+ free");
          refusals++;
        }
        assertThat(useEverything(backend)).isEqualTo(expected);
        assertThat(held(backend)).as("after failure %d", successes).isEqualTo(kept);
      }
    }
    assertThat(refusals).isGreaterThan(20);
  }

  @Test
  void aClosedMatrixServesTheNextOrMakesRoomForIt() {
    try (Backend backend = Gpu.open()) {
      Dial.CAPACITY.set(Dial.BYTES_IN_USE.get() + 1_000_000);
      try (Matrix first = backend.matrix(100_000, 1)) {
        first.fill(7);
      }
      Runnable another =
          () -> {
            try (Matrix next = backend.matrix(90_000, 1)) {
              assertThat(next.maxAbs()).isZero();
            }
          };
      assertThat(Dial.ALLOCATIONS.during(another)).isZero();
      assertThat(backend.matrix(120_000, 1).maxAbs()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LAYERS", "SPARSE_TABLE"})
  void aClosedProblemGivesItsMemoryBack(Model model) {
    try (Backend backend = Gpu.open()) {
      Runnable solve =
          () ->
              model.load(
                  backend,
                  (problem, point) -> {
                    try (BilevelObjective objective = Hypergradient.cg().of(problem)) {
                      objective.evaluate(point, new double[point.length]);
                    }
                  });
      solve.run();
      long first = held(backend);
      solve.run();
      assertThat(held(backend)).isEqualTo(first);
    }
  }

  /**
   * The pool gives idle memory back before it fails, so a fit ends only if its peak is within the
   * capacity.
   */
  @ParameterizedTest
  @CsvSource({"false, 0", "false, 40", "true, 0"})
  void aWholeFitStaysWithinItsEstimate(boolean perClass, int columns) {
    int nodes = 200;
    BlockModel blocks =
        BlockModel.of(nodes, 2, List.of(new BlockModel.Density(0.3, 0.1))).withNoiseLayers(4);
    MultilayerGraph graph =
        MultilayerGraph.of(nodes, blocks.layers(), visitor -> blocks.sample(1, visitor));
    Labels known =
        blocks.sample(1, (layer, source, target, weight) -> {}).filter(node -> node % 2 == 0);
    NodeClassifier plain =
        NodeClassifier.defaults()
            .withRecipe(
                Recipe.standard()
                    .withPerClassWeights(perClass)
                    .withLayerNormalization(false)
                    .withSelfTraining(1))
            .withFolds(1)
            .withSolver(solver -> solver.withMaxIterations(1));
    SplittableRandom random = new SplittableRandom(1);
    NodeClassifier classifier =
        columns == 0
            ? plain
            : plain.withFeatures(
                NodeFeatures.dense(
                    nodes,
                    columns,
                    (node, into, at) ->
                        Arrays.setAll(
                            into,
                            cell ->
                                into[cell]
                                    + (cell / columns == node ? random.nextGaussian() : 0))));
    long estimate = classifier.deviceBytes(graph, classifier.split(known));

    try (Backend backend = Gpu.open()) {
      long before = held(backend);
      Dial.CAPACITY.set(before + estimate / 4);
      assertThatThrownBy(() -> classifier.fit(graph, known, backend))
          .isInstanceOf(InsufficientMemoryException.class);
    }
    try (Backend backend = Gpu.open()) {
      Dial.CAPACITY.set(held(backend) + estimate);
      assertThat(classifier.fit(graph, known, backend).blend()).isPresent();
    }
  }

  /** Holds the figures of docs/cuda.md. Lists of long rows add less than a byte an edge. */
  @Test
  void aGraphTakesTheDocumentedBytes() {
    int nodes = 2000;
    int edges = 20 * (nodes - 20);
    for (int patterns : new int[] {1, edges}) {
      try (Backend backend = Gpu.open()) {
        GraphData data = band(nodes, 20, patterns);
        long before = held(backend);
        backend.graph(data).laplacian();
        long bytes = held(backend) - before;
        long inBands = GraphLayout.of(data, Blocks.SERIAL).patterns().count();
        assertThat(inBands).isBetween((long) patterns, 2L * patterns);
        long documented = 24L * edges + (4L + 12) * nodes + (8L + 12 + 24) * inBands;
        assertThat(bytes).isBetween(documented, documented + edges / 10);
      }
    }
  }

  @Test
  void offsetsReachBeyondTwoBillionEntries() {
    int last = 2048;
    int width = 1 << 20;
    Dial.CAPACITY.set(20_000_000_000L);
    try (Backend backend = Gpu.open()) {
      Matrix vast = backend.matrix(last + 1, width);
      Slices corner = backend.slices(new int[] {last}, new int[] {width - 1});
      corner.scatter(backend.vector(3), vast);
      Matrix found = backend.matrix(1, 1);
      corner.gather(vast, found);
      backend.graph(oneEdge(last)).addEdgeDots(1, vast, vast, found);
      assertThat(found.toArray()).containsExactly(3 + 3 * 3);
    }
  }

  /** Returns the bytes that the backend holds, beside those that lie idle in its pool. */
  private static long held(Backend backend) {
    ((CudaBackend) backend).device.context.pool.flush();
    return Dial.BYTES_IN_USE.get();
  }

  /** Makes each kind of buffer and of working memory, and closes every buffer. */
  private static double useEverything(Backend backend) {
    int[] starts = {0, 1, 2, 3};
    double[] values = {1, 2, 3};
    try (Matrix x = backend.vector(values);
        Matrix y = backend.matrix(3, 1);
        Matrix z = backend.matrix(3, 1);
        Matrix edge = backend.matrix(1, 1);
        Graph graph = backend.graph(oneEdge(2));
        Laplacian laplacian = graph.laplacian();
        Table dense = backend.table(new TableData.Dense(1, 3, values));
        Table repeated = dense.select(new int[3]);
        Table sparse = backend.table(new TableData.Sparse(starts, new int[3], values, values));
        Table reversed = sparse.select(new int[] {2, 1, 0})) {
      laplacian.aggregate(1, new double[] {1});
      laplacian.multiply(1, 1, x, y, Precision.DOUBLE);
      laplacian.roughSolver(1).orElseThrow().addSolution(1, 1, x, y, 1e-3, 5);
      laplacian.dotSums().orElseThrow().add(1, x, y);
      graph.addEdgeDots(1, x, y, edge);
      reversed.multiplyTransposed(y, z);
      reversed.addRowScores(1, Loss.SQUARED, x, y, x, z);
      repeated.multiply(z, y);
      return y.dot(z) + backend.search().smallest(z, 0, 3, 1)[0];
    }
  }

  /** Returns a graph whose only edge joins the first node to the last. */
  private static GraphData oneEdge(int last) {
    int[] starts = IntStream.rangeClosed(0, last + 1).map(node -> Math.min(node, 1)).toArray();
    return oneLayer(starts, new int[] {last}, 1);
  }

  /** Returns a graph in which all but the last nodes are joined to so many that follow. */
  private static GraphData band(int nodes, int reach, int patterns) {
    int[] starts =
        IntStream.rangeClosed(0, nodes).map(i -> reach * Math.min(i, nodes - reach)).toArray();
    int[] neighbors =
        IntStream.range(0, starts[nodes]).map(e -> e / reach + 1 + e % reach).toArray();
    return oneLayer(starts, neighbors, patterns);
  }

  private static GraphData oneLayer(int[] starts, int[] neighbors, int patterns) {
    return new GraphData(
        1,
        1,
        starts,
        neighbors,
        IntStream.range(0, neighbors.length).map(edge -> edge % patterns).toArray(),
        IntStream.rangeClosed(0, patterns).toArray(),
        new int[patterns],
        new SplittableRandom(1).doubles(patterns).toArray());
  }
}
