package dev.biwolfe.bench;

import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The kernels of {@link Graph} and {@link Laplacian}. */
@SuppressWarnings("NullAway.Init")
public class GraphKernels extends OnBackend {
  /** The graph, as {@link SampleGraphs#of} takes it. */
  @Param("100000")
  public String graph;

  @Param("8")
  public int columns;

  private Graph edges;
  private Laplacian laplacian;
  private DotSums sums;
  private double[] beta;
  private Matrix x;
  private Matrix u;
  private Matrix out;
  private Matrix degrees;
  private Matrix edgeValues;

  @Override
  void load() {
    GraphData data = SampleGraphs.of(graph).toData(0.1);
    edges = device.graph(data);
    laplacian = edges.laplacian();
    sums = laplacian.dotSums().orElseThrow();
    beta = new double[data.layers()];
    Arrays.fill(beta, 1);
    laplacian.aggregate(1, beta);
    x = random(data.nodes(), columns);
    u = random(data.nodes(), columns);
    out = device.matrix(data.nodes(), columns);
    degrees = device.matrix(data.nodes(), 1);
    edgeValues = random(data.edges(), 1);
  }

  @Benchmark
  public double product() {
    laplacian.multiply(2, 0.6, x, out, Precision.DOUBLE);
    return finish();
  }

  @Benchmark
  public double singleProduct() {
    laplacian.multiply(2, 0.6, x, out, Precision.SINGLE);
    return finish();
  }

  @Benchmark
  public double aggregate() {
    laplacian.aggregate(1.3, beta);
    return finish();
  }

  @Benchmark
  public double degrees() {
    laplacian.degrees(degrees);
    return finish();
  }

  @Benchmark
  public double edgeDots() {
    edges.addEdgeDots(1, u, x, edgeValues);
    return finish();
  }

  /** What a hypergradient takes in place of {@link #edgeDots} and {@link #pullback}. */
  @Benchmark
  public Laplacian.Pullback dotSums() {
    sums.add(1, u, x, Precision.SINGLE);
    return sums.pullback();
  }

  @Benchmark
  public Laplacian.Pullback pullback() {
    return laplacian.pullback(edgeValues);
  }
}
