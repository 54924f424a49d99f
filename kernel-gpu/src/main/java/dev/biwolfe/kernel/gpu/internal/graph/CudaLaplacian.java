package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaBuffer;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import dev.biwolfe.kernel.spi.Operands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A Laplacian that holds a weight for each pattern, and none for an edge. */
final class CudaLaplacian extends CudaBuffer implements Laplacian {
  private final CudaGraph graph;

  private final DeviceArray degrees;
  private final DeviceArray patternWeights;
  private final DeviceArray sharesOnDevice;
  private final double[] shares;

  private final SinglePrecision single;

  /** One for each of the sums, so that sums that do not fit leave this Laplacian whole. */
  private final List<Arena> sumArenas = new ArrayList<>();

  /** NaN until the first aggregation. */
  private double alpha = Double.NaN;

  CudaLaplacian(CudaGraph graph) {
    super(graph.device, "a Laplacian on " + graph.edges() + " edges");
    this.graph = graph;
    degrees = arena.doubles(graph.nodes());
    patternWeights = arena.doubles(graph.patterns.count);
    shares = new double[graph.patterns.layers];
    sharesOnDevice = arena.doubles(shares.length);
    single = new SinglePrecision(graph, arena, patternWeights, degrees);
  }

  @Override
  public void aggregate(double alpha, double[] beta) {
    requireOpen();
    graph.requireOpen();
    Operands.normalizeShares(alpha, beta, shares);
    // A failure from here on leaves the weights half made.
    this.alpha = Double.NaN;
    single.invalidate();
    sharesOnDevice.upload(shares);
    graph.patterns.weigh(alpha, sharesOnDevice, patternWeights);
    graph.patternsOfNodes.sum(patternWeights, degrees);
    this.alpha = alpha;
  }

  @Override
  public void degrees(Matrix out) {
    CudaMatrix vector = operand(out, graph.nodes(), 1);
    vector.data.copyFrom(degrees, vector.size * Double.BYTES);
  }

  @Override
  public void multiply(double shift, double scale, Matrix x, Matrix out, Precision precision) {
    CudaMatrix in = operand(x, graph.nodes(), x.columns());
    Operands.requireSeparate(out, x);
    if (precision == Precision.SINGLE) {
      single.multiply(shift, scale, in, in.alike(out));
    } else {
      DeviceArray product = in.alike(out).data;
      Launch launch =
          graph.beginProduct(Kernel.MULTIPLY_LAPLACIAN, patternWeights, in.columns(), in.data);
      launch.with(shift).with(scale).with(degrees);
      graph.patternsOfNodes.segments().finish(launch, in.columns(), product);
    }
  }

  @Override
  public Optional<RoughSolver> roughSolver(int columns) {
    requireOpen();
    return Optional.of(
        (shift, scale, b, x, tolerance, maxProducts) -> {
          CudaMatrix rightSide = operand(b, graph.nodes(), b.columns());
          Operands.requireSeparate(x, b);
          return single.addSolution(
              shift, scale, rightSide, rightSide.alike(x), tolerance, maxProducts);
        });
  }

  @Override
  public Pullback pullback(Matrix edgeValues) {
    CudaMatrix values = operand(edgeValues, graph.edges(), 1);
    return withinSimplex(graph.list().pullBack(alpha, sharesOnDevice, values));
  }

  @Override
  public Optional<DotSums> dotSums() {
    requireOpen();
    return Optional.of(new PatternSums());
  }

  private final class PatternSums implements DotSums {
    private final long bytes = (long) Double.BYTES * graph.patterns.count;
    private final DeviceArray sums;

    PatternSums() {
      Arena own = new Arena(device.context, "the derivatives of the edge weights");
      sums = own.bytes(bytes);
      sumArenas.add(own);
      sums.clear(bytes);
    }

    @Override
    public void add(double factor, Matrix u, Matrix x) {
      requireOpen();
      graph.requireOpen();
      CudaMatrix first = device.resident(u, graph.nodes(), u.columns());
      graph.edgesOfPatterns.addDots(factor, first, first.alike(x), sums);
    }

    @Override
    public Pullback pullback() {
      requireAggregated();
      Pullback free = graph.patterns.pullBack(alpha, sharesOnDevice, sums);
      sums.clear(bytes);
      return withinSimplex(free);
    }
  }

  /** Removes the term that all layers' derivatives have in common. */
  private Pullback withinSimplex(Pullback free) {
    double[] gradient = free.beta();
    double radial =
        IntStream.range(0, shares.length).mapToDouble(k -> shares[k] * gradient[k]).sum();
    Arrays.setAll(gradient, k -> gradient[k] - radial);
    // With all of the share on one layer, α has no effect, and its derivative is rounding noise.
    boolean oneLayer = Arrays.stream(shares).filter(share -> share > 0).count() == 1;
    return new Pullback(free.value(), oneLayer ? 0 : free.alpha(), gradient);
  }

  private CudaMatrix operand(Matrix matrix, int rows, int columns) {
    requireAggregated();
    return device.resident(matrix, rows, columns);
  }

  private void requireAggregated() {
    requireOpen();
    graph.requireOpen();
    if (Double.isNaN(alpha)) {
      throw new IllegalStateException("aggregate the layers first");
    }
  }

  @Override
  public void close() {
    super.close();
    sumArenas.forEach(Arena::close);
  }
}
