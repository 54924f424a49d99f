package dev.biwolfe.kernel.conformance;

import static dev.biwolfe.kernel.conformance.Expect.assertClose;
import static dev.biwolfe.kernel.conformance.Expect.assertEachThrows;
import static dev.biwolfe.kernel.conformance.Expect.assertRejected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import org.junit.jupiter.api.Test;

/** Products on graphs. */
interface GraphChecks extends Checks {
  @Test
  default void laplaciansMultiplyBlocksOfEveryWidth() {
    checkProducts(SampleGraph.skewed(43, 3, 7), Shape.widths());
  }

  @Test
  default void laplaciansOfTinyAndEdgelessGraphsMultiply() {
    for (int nodes = 0; nodes <= 5; nodes++) {
      checkProducts(SampleGraph.skewed(nodes, 1, nodes < 4 ? 0 : 2), 1, 3, 9);
    }
  }

  @Test
  default void laplaciansWithAHubMultiply() {
    checkProducts(SampleGraph.skewed(701, 4, 2500), 1, 2, 8, 35);
    checkProducts(SampleGraph.skewed(20_011, 2, 3), 1, 5);
  }

  @Test
  default void laplaciansOfOneGraphAreIndependent() {
    SampleGraph sample = SampleGraph.skewed(43, 2, 5);
    Graph graph = backend().graph(sample.data);
    Laplacian first = graph.laplacian();
    Laplacian second = graph.laplacian();
    double[] beta = {0.2, 0.8};
    first.aggregate(2, beta);
    beta[0] = 5;
    second.aggregate(-1, beta);
    second.close();
    Matrix degrees = unwritten(43, 1);
    first.degrees(degrees);
    assertClose(degrees, sample.degrees(sample.weights(2, new double[] {0.2, 0.8})));
  }

  @Test
  default void edgeValuesGrowByTheDotsOfDifferences() {
    checkEdgeDots(SampleGraph.skewed(43, 3, 7), Shape.widths());
    checkEdgeDots(SampleGraph.skewed(0, 1, 0), 1, 3);
    checkEdgeDots(SampleGraph.skewed(3, 1, 0), 1, 3);
    checkEdgeDots(SampleGraph.skewed(9001, 2, 3), 1, 5);
  }

  @Test
  default void dotSumsGiveThePullbackOfEdgeValues() {
    checkDotSums(SampleGraph.skewed(43, 3, 7), Shape.widths());
    checkDotSums(SampleGraph.skewed(3, 1, 0), 1);
    checkDotSums(SampleGraph.skewed(3001, 3, 2), 2, 9);
    checkDotSums(SampleGraph.skewed(3001, 300, 400), 3);
  }

  @Test
  default void aRoughSolverAddsASolutionOfTheResidualThatItReports() {
    SampleGraph sample = SampleGraph.skewed(701, 4, 2500);
    Laplacian laplacian = backend().graph(sample.data).laplacian();
    laplacian.aggregate(1, sample.shares());
    Cells weights = sample.weights(1, sample.shares());
    for (double unit : new double[] {1, 1e-200, 1e100}) {
      Cells b = Cells.random(sample.nodes(), 9, 1);
      Matrix x = load(b.map(t -> unit));
      RoughSolver solver = laplacian.roughSolver(9).orElseGet(() -> abort("it has none here"));
      RoughSolver.Outcome outcome =
          solver.addSolution(2, 0.5, load(b.map(t -> unit * t)), x, 1e-4, 200);
      double[] found = x.toArray();
      Cells product =
          sample.multiply(weights, 2, 0.5, b.like((i, j) -> found[9 * i + j] / unit - 1));
      Cells residual = b.like((i, j) -> b.at(i, j) - product.at(i, j));
      assertThat(Math.sqrt(residual.dot(residual) / b.dot(b)))
          .isLessThan(1e-4)
          .isCloseTo(outcome.residual(), withinPercentage(5));
      assertThat(solver.addSolution(2, 0, load(b), x, 1e-4, 200))
          .isEqualTo(new RoughSolver.Outcome(0, 1));
      assertThat(x.toArray()).isEqualTo(found);
    }
  }

  @Test
  default void aLaplacianIsUnusableBeforeItsFirstAggregation() {
    SampleGraph sample = SampleGraph.skewed(9, 2, 3);
    Laplacian laplacian = backend().graph(sample.data).laplacian();
    Matrix x = backend().matrix(9, 1);
    assertEachThrows(
        IllegalStateException.class,
        () -> laplacian.degrees(x),
        () -> laplacian.multiply(1, 1, x, backend().matrix(9, 1), Precision.DOUBLE),
        () -> laplacian.pullback(backend().matrix(sample.edges(), 1)));
  }

  @Test
  default void graphsRejectSharedAndMisshapenOperands() {
    GraphData triangle =
        new GraphData(
            2,
            1,
            new int[] {0, 2, 3, 3},
            new int[] {1, 2, 2},
            new int[3],
            new int[] {0, 1},
            new int[] {1},
            new double[] {1});
    Graph graph = backend().graph(triangle);
    Laplacian laplacian = graph.laplacian();
    laplacian.aggregate(1, new double[] {1, 1});
    Matrix x = backend().matrix(3, 1);
    Matrix y = backend().matrix(3, 1);
    Matrix wide = backend().matrix(3, 2);
    Matrix tall = backend().matrix(4, 1);
    assertRejected(
        () -> graph.addEdgeDots(1, x, y, x),
        () -> graph.addEdgeDots(1, x, y, y),
        () -> graph.addEdgeDots(1, x, wide, y),
        () -> graph.addEdgeDots(1, tall, tall, y),
        () -> graph.addEdgeDots(1, x, x, tall),
        () -> laplacian.degrees(wide),
        () -> laplacian.pullback(tall),
        () -> laplacian.multiply(1, 1, x, x, Precision.DOUBLE),
        () -> laplacian.multiply(1, 1, x, wide, Precision.DOUBLE),
        () -> laplacian.multiply(1, 1, tall, backend().matrix(4, 1), Precision.SINGLE),
        () -> laplacian.aggregate(Double.NaN, new double[] {1, 1}),
        () -> laplacian.aggregate(1, new double[] {1}),
        () -> laplacian.aggregate(1, new double[] {2, -1}),
        () -> laplacian.aggregate(1, new double[] {0, 0}),
        () -> laplacian.aggregate(1, new double[] {1, Double.NaN}));
  }

  /** Aggregates anew for each width, so that nothing stale can pass. */
  private void checkProducts(SampleGraph sample, int... widths) {
    Graph graph = backend().graph(sample.data);
    assertThat(graph.nodes()).isEqualTo(sample.nodes());
    assertThat(graph.edges()).isEqualTo(sample.edges());
    Laplacian laplacian = graph.laplacian();
    for (int width : widths) {
      double alpha = width % 4 - 1.5;
      laplacian.aggregate(alpha, sample.shares());
      Cells weights = sample.weights(alpha, sample.shares());
      Cells degrees = sample.degrees(weights);
      Matrix sums = unwritten(sample.nodes(), 1);
      laplacian.degrees(sums);
      assertClose(sums, degrees, (i, j) -> 1e-12 * degrees.at(i, 0));
      Cells x = Cells.random(sample.nodes(), width, width);
      Cells expected = sample.multiply(weights, 2, 0.7, x);
      for (Precision precision : Precision.values()) {
        double error = precision == Precision.SINGLE ? 5e-7 : 1e-12;
        Matrix out = unwritten(sample.nodes(), width);
        laplacian.multiply(2, 0.7, load(x), out, precision);
        assertClose(out, expected, (i, j) -> 1e-15 + error * degrees.at(i, 0));
      }
    }
  }

  private void checkEdgeDots(SampleGraph sample, int... widths) {
    Graph graph = backend().graph(sample.data);
    for (int width : widths) {
      Cells u = Cells.random(sample.nodes(), width, 1);
      Cells x = Cells.random(sample.nodes(), width, 2);
      Cells before = Cells.random(sample.edges(), 1, 3);
      Cells dots = sample.differences(u).rowDots(sample.differences(x));
      Matrix values = load(before);
      graph.addEdgeDots(-1.5, load(u), load(x), values);
      assertClose(values, before.like((i, j) -> before.at(i, 0) - 1.5 * dots.at(i, 0)));
    }
  }

  /** A layer without a share still has a derivative. */
  private void checkDotSums(SampleGraph sample, int... widths) {
    Laplacian laplacian = backend().graph(sample.data).laplacian();
    double[] beta = sample.shares();
    beta[0] = beta.length > 1 ? 0 : 1;
    laplacian.aggregate(0.5, beta);
    DotSums sums = laplacian.dotSums().orElseGet(() -> abort("it has none"));
    for (int width : widths) {
      Cells u = Cells.random(sample.nodes(), width, 1);
      Cells x = Cells.random(sample.nodes(), width, 2);
      Cells dots = sample.differences(u).rowDots(sample.differences(x));
      Laplacian.Pullback expected = laplacian.pullback(load(dots.map(t -> 3 * t)));
      for (Precision precision : Precision.values()) {
        sums.add(1, load(u), load(x), precision);
        sums.add(2, load(x), load(u), precision);
        Laplacian.Pullback found = sums.pullback();
        double error = (precision == Precision.SINGLE ? 1e-6 : 1e-12) * sample.edges() * width;
        assertThat(found.value()).isCloseTo(expected.value(), within(error));
        assertThat(found.alpha()).isCloseTo(expected.alpha(), within(error));
        assertThat(found.beta()).containsExactly(expected.beta(), within(error));
      }
    }
  }
}
