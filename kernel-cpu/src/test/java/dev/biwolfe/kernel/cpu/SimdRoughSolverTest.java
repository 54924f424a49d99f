package dev.biwolfe.kernel.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts of some layers, and solves in single precision, on a graph large enough for both. */
class SimdRoughSolverTest {
  private static final int NODES = 140_000;
  private static final int LAYERS = 4;
  private static final GraphData GRAPH = circulant();

  /** Each node is joined to one later node in each layer, and the layers share no edge. */
  private static GraphData circulant() {
    int[] steps = {1, 77, 5_000, 70_000};
    int[] starts = new int[NODES + 1];
    IntStream.Builder neighbors = IntStream.builder();
    IntStream.Builder patterns = IntStream.builder();
    for (int node = 0; node < NODES; node++) {
      starts[node + 1] = starts[node];
      for (int layer = 0; layer < LAYERS && node + steps[layer] < NODES; layer++) {
        neighbors.add(node + steps[layer]);
        patterns.add(layer);
        starts[node + 1]++;
      }
    }
    return new GraphData(
        LAYERS,
        1,
        starts,
        neighbors.build().toArray(),
        patterns.build().toArray(),
        new int[] {0, 1, 2, 3, 4},
        new int[] {0, 1, 2, 3},
        new double[] {1, 2, 1, 3});
  }

  @Test
  void aProductReadsTheRightEdgesAsLayersComeAndGo() {
    double[] x = new SplittableRandom(1).doubles(NODES).toArray();
    double[][] betas = {{1, 1, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 1}, {1, 1, 1, 1}, {0, 0, 1, 1}};
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Laplacian laplacian = backend.graph(GRAPH).laplacian();
      Matrix out = backend.matrix(NODES, 1);
      for (double[] beta : betas) {
        laplacian.aggregate(1, beta);
        laplacian.multiply(0, 1, backend.vector(x), out, Precision.DOUBLE);
        double[] found = out.toArray();
        double[] expected = product(beta, x);
        assertThat(
                IntStream.range(0, NODES)
                    .mapToDouble(i -> Math.abs(found[i] - expected[i]))
                    .max()
                    .orElseThrow())
            .isLessThan(1e-13);
      }
    }
  }

  private static double[] product(double[] beta, double[] x) {
    double[] product = new double[NODES];
    double total = Arrays.stream(beta).sum();
    for (int node = 0; node < NODES; node++) {
      for (int edge = GRAPH.rowStarts()[node]; edge < GRAPH.rowStarts()[node + 1]; edge++) {
        int layer = GRAPH.patterns()[edge];
        int neighbor = GRAPH.neighbors()[edge];
        double flow =
            beta[layer] / total * Math.expm1(GRAPH.entryLevels()[layer]) * (x[node] - x[neighbor]);
        product[node] += flow;
        product[neighbor] -= flow;
      }
    }
    return product;
  }

  private static Laplacian aggregated(Backend backend) {
    Laplacian laplacian = backend.graph(GRAPH).laplacian();
    laplacian.aggregate(1, new double[] {1, 1, 0, 1});
    return laplacian;
  }

  private static double relativeResidual(Laplacian laplacian, Matrix b, Matrix x, Matrix residual) {
    laplacian.multiply(2, 0.5, x, residual, Precision.DOUBLE);
    residual.add(-1, b);
    return Math.sqrt(residual.dot(residual) / b.dot(b));
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "8, 1e-200", "18, 1e100", "2, 1", "3, 1"})
  void aRoughSolveAddsASolutionOfTheResidualThatItReports(int columns, double unit) {
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Laplacian laplacian = aggregated(backend);
      Matrix b = backend.matrix(NODES, columns);
      Matrix x = backend.matrix(NODES, columns);
      Matrix residual = backend.matrix(NODES, columns);
      b.upload(new SplittableRandom(1).doubles((long) NODES * columns, -unit, unit).toArray());
      x.fill(unit);
      RoughSolver solver = laplacian.roughSolver(columns).orElseThrow();
      RoughSolver.Outcome outcome = solver.addSolution(2, 0.5, b, x, 1e-4, 100);
      x.affine(1 / unit, -1);
      b.affine(1 / unit, 0);
      assertThat(relativeResidual(laplacian, b, x, residual))
          .isLessThan(1e-4)
          .isCloseTo(outcome.residual(), withinPercentage(5));
      assertThat(solver.addSolution(2, 0, b, x, 1e-4, 100))
          .isEqualTo(new RoughSolver.Outcome(0, 1));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 0.999", "8, 0.999", "8, -50", "20, 0.5"})
  void improvingAStartMeetsTheToleranceHoweverGoodItWas(int columns, double share) {
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Laplacian laplacian = aggregated(backend);
      Matrix b = backend.matrix(NODES, columns);
      Matrix x = backend.matrix(NODES, columns);
      Matrix residual = backend.matrix(NODES, columns);
      b.upload(new SplittableRandom(1).doubles((long) NODES * columns, -1, 1).toArray());
      RoughSolver solver = laplacian.roughSolver(columns).orElseThrow();
      int cold = solver.addSolution(2, 0.5, b, x, 1e-4, 100).products();
      x.affine(share, 0);
      int warm = solver.improve(2, 0.5, b, x, 1e-4, 100).orElseThrow().products();
      assertThat(relativeResidual(laplacian, b, x, residual)).isLessThan(1e-4);
      assertThat(warm).isLessThanOrEqualTo(share > 0.9 ? cold / 2 : cold + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"3, false", "8, false", "20, false", "8, true"})
  void resumingSavesAProductUnlessAnotherKernelCameBetween(int columns, boolean disturbed) {
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Laplacian laplacian = aggregated(backend);
      Matrix b = backend.matrix(NODES, columns);
      Matrix x = backend.matrix(NODES, columns);
      Matrix copy = backend.matrix(NODES, columns);
      Matrix residual = backend.matrix(NODES, columns);
      b.upload(new SplittableRandom(1).doubles((long) NODES * columns, -1, 1).toArray());
      RoughSolver solver = laplacian.roughSolver(columns).orElseThrow();
      solver.addSolution(2, 0.5, b, x, 1e-2, 100);
      copy.set(x);
      b.affine(1.3, 0.01);
      if (disturbed) {
        laplacian.multiply(2, 0.5, b, residual, Precision.SINGLE);
      }

      int resumed = solver.resume(2, 0.5, b, x, 1e-4, 100).orElseThrow().products();

      int improved = solver.improve(2, 0.5, b, copy, 1e-4, 100).orElseThrow().products();
      assertThat(resumed).isEqualTo(disturbed ? improved : improved - 1);
      assertThat(relativeResidual(laplacian, b, x, residual)).isLessThan(1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "simd, 1, DOUBLE, 1e-11",
    "simd, 11, DOUBLE, 1e-11",
    "scalar, 3, DOUBLE, 1e-11",
    "simd, 2, SINGLE, 1e-6",
    "simd, 3, SINGLE, 1e-6",
    "simd, 8, SINGLE, 1e-6",
    "simd, 20, SINGLE, 1e-6"
  })
  void dotSumsGiveThePullbackOfEdgeValues(
      String name, int columns, Precision precision, double error) {
    try (Backend backend = Backends.open(name, BackendOptions.defaults())) {
      Graph graph = backend.graph(GRAPH);
      Laplacian laplacian = graph.laplacian();
      laplacian.aggregate(0.5, new double[] {1, 2, 0, 0});
      Matrix u = backend.matrix(NODES, columns);
      Matrix x = backend.matrix(NODES, columns);
      u.upload(new SplittableRandom(1).doubles((long) NODES * columns).toArray());
      x.combine(2, u, 0, u);
      x.apply(Elementwise.SQRT);
      Matrix values = backend.matrix(GRAPH.edges(), 1);
      graph.addEdgeDots(3, u, x, values);
      Laplacian.Pullback expected = laplacian.pullback(values);
      DotSums sums = laplacian.dotSums().orElseThrow();
      sums.add(1, u, x, precision);
      sums.add(2, x, u, precision);
      Laplacian.Pullback found = sums.pullback();
      assertThat(found.beta()).containsExactly(expected.beta(), within(error * expected.value()));
      assertThat(found.alpha()).isCloseTo(expected.alpha(), within(error * expected.value()));
      assertThat(sums.pullback().value()).isZero();
    }
  }

  @Test
  void warmingUpBearsAnyWidth() {
    assertThatNoException()
        .isThrownBy(() -> new SimdProvider().warmUp(0, 1, 3, 40, Integer.MAX_VALUE));
  }
}
