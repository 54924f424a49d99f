package dev.biwolfe.kernel.cpu.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.cpu.Workload;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The paths that only a graph too large for the caches takes: several bands, and single precision.
 */
class SimdLargeGraphTest {
  private static final GraphData GRAPH = Workload.graph(140_000, 10);

  @ParameterizedTest
  @CsvSource({
    "3, DOUBLE, 0, 1e-13",
    "7, DOUBLE, 0, 1e-13",
    "7, SINGLE, 1e-10, 1e-6",
    "30, SINGLE, 1e-10, 1e-6"
  })
  void theProductMatchesASumOverTheEdges(
      int columns, Precision precision, double least, double most) {
    double[] x = new SplittableRandom(5).doubles((long) GRAPH.nodes() * columns, -1, 1).toArray();
    try (Backend backend = Backends.open("simd", BackendOptions.defaults())) {
      Graph graph = backend.graph(GRAPH);
      assertThat(((CpuGraph) graph).layout.windows().bands()).isGreaterThan(1);
      Laplacian laplacian = graph.laplacian();
      Matrix block = backend.matrix(GRAPH.nodes(), columns);
      Matrix product = backend.matrix(GRAPH.nodes(), columns);
      block.upload(x);
      // The second round would show weights or sums that the first had left behind.
      for (double share : new double[] {0.9, 0.25}) {
        laplacian.aggregate(1, new double[] {share, 1 - share});
        laplacian.multiply(2, 0.5, block, product, precision);
        assertThat(relativeError(product.toArray(), expected(x, columns, share)))
            .isBetween(least, most);
      }
    }
  }

  /** Returns 2 x + L x / 2 for the arithmetic mean of the two layers. */
  private static double[] expected(double[] x, int columns, double firstShare) {
    double[] out = new double[x.length];
    for (int node = 0; node < GRAPH.nodes(); node++) {
      for (int edge = GRAPH.rowStarts()[node]; edge < GRAPH.rowStarts()[node + 1]; edge++) {
        int pattern = GRAPH.patterns()[edge];
        double share = GRAPH.entryLayers()[pattern] == 0 ? firstShare : 1 - firstShare;
        double weight = share * GRAPH.shift() * Math.expm1(GRAPH.entryLevels()[pattern]);
        for (int c = 0; c < columns; c++) {
          int i = node * columns + c;
          int j = GRAPH.neighbors()[edge] * columns + c;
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
