package dev.biwolfe.kernel.cpu.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.cpu.Workload;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.Pairs;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The paths that only a graph too large for the caches takes: several bands, and single precision.
 */
class SimdLargeGraphTest {

  /** It has two stretches, and its products take several passes. */
  private static final GraphData SPARSE = Workload.graph(Pairs.COLUMNS + 90_000, 3);

  private static final GraphData DENSE = Workload.graph(40_000, 30);

  @ParameterizedTest
  @CsvSource({
    "false, 3, DOUBLE, 0, 1e-13",
    "false, 7, DOUBLE, 0, 1e-13",
    "false, 7, SINGLE, 1e-10, 1e-6",
    "false, 11, SINGLE, 1e-10, 1e-6",
    "true, 7, DOUBLE, 0, 1e-13",
    "true, 3, SINGLE, 1e-10, 1e-6",
    "true, 8, SINGLE, 1e-10, 1e-6",
    "true, 20, SINGLE, 1e-10, 1e-6"
  })
  void theProductMatchesASumOverTheEdges(
      boolean dense, int columns, Precision precision, double least, double most) {
    GraphData data = dense ? DENSE : SPARSE;
    double[] x = new SplittableRandom(5).doubles((long) data.nodes() * columns, -1, 1).toArray();
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Graph graph = backend.graph(data);
      GraphLayout layout = ((CpuGraph) graph).layout;
      assertThat(layout.windows().bands()).isGreaterThan(1);
      Laplacian laplacian = graph.laplacian();
      Matrix block = backend.matrix(data.nodes(), columns);
      Matrix product = backend.matrix(data.nodes(), columns);
      block.upload(x);
      // The second round would show weights or sums that the first had left behind.
      for (double share : new double[] {0.9, 0.25}) {
        laplacian.aggregate(1, new double[] {share, 1 - share});
        laplacian.multiply(2, 0.5, block, product, precision);
        assertThat(relativeError(product.toArray(), expected(data, x, columns, share)))
            .isBetween(least, most);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 3", "true, 8", "true, 20", "false, 5"})
  void singleSumsByPatternMatchTheValuesOfTheEdges(boolean dense, int columns) {
    GraphData data = dense ? DENSE : SPARSE;
    SplittableRandom random = new SplittableRandom(5);
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Graph graph = backend.graph(data);
      Laplacian laplacian = graph.laplacian();
      laplacian.aggregate(1.3, new double[] {0.3, 0.7});
      Matrix x = backend.matrix(data.nodes(), columns);
      Matrix u = backend.matrix(data.nodes(), columns);
      x.upload(random.doubles((long) data.nodes() * columns).toArray());
      u.upload(random.doubles((long) data.nodes() * columns).toArray());
      u.add(1, x);
      Matrix values = backend.matrix(graph.edges(), 1);
      graph.addEdgeDots(2, u, x, values);
      Laplacian.Pullback expected = laplacian.pullback(values);

      DotSums sums = laplacian.dotSums().orElseThrow();
      sums.add(2, u, x, Precision.SINGLE);
      Laplacian.Pullback actual = sums.pullback();
      assertThat(actual.value()).isCloseTo(expected.value(), withinPercentage(1e-4));
      assertThat(actual.alpha()).isCloseTo(expected.alpha(), withinPercentage(1e-4));
      assertThat(relativeError(actual.beta(), expected.beta())).isLessThan(1e-6);
    }
  }

  /** Returns 2 x + L x / 2 for the arithmetic mean of the two layers. */
  private static double[] expected(GraphData data, double[] x, int columns, double firstShare) {
    double[] out = new double[x.length];
    for (int node = 0; node < data.nodes(); node++) {
      for (int edge = data.rowStarts()[node]; edge < data.rowStarts()[node + 1]; edge++) {
        int pattern = data.patterns()[edge];
        double share = data.entryLayers()[pattern] == 0 ? firstShare : 1 - firstShare;
        double weight = share * data.shift() * Math.expm1(data.entryLevels()[pattern]);
        for (int c = 0; c < columns; c++) {
          int i = node * columns + c;
          int j = data.neighbors()[edge] * columns + c;
          out[i] += weight * (x[i] - x[j]) / 2;
          out[j] += weight * (x[j] - x[i]) / 2;
        }
      }
    }
    for (int i = 0; i < x.length; i++) {
      out[i] += 2 * x[i];
    }
    return out;
  }

  private static double relativeError(double[] actual, double[] expected) {
    double error = 0;
    double size = 0;
    for (int i = 0; i < actual.length; i++) {
      error = Math.max(error, Math.abs(actual[i] - expected[i]));
      size = Math.max(size, Math.abs(expected[i]));
    }
    return error / size;
  }
}
