package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A Laplacian with one weight for each direction of each edge. */
final class CudaLaplacian extends CudaBuffer implements Laplacian {
  private final CudaGraph graph;
  private final SparseMatrix weights;
  private final DeviceArray degrees;
  private final DeviceArray patternWeights;
  private final DeviceArray sharesOnDevice;
  private final double[] shares;

  /**
   * Each weight as a float, over its row's degree. They are made for the first product that can use
   * them.
   */
  private final DeviceArray narrowWeights;

  private boolean narrowed;

  /** NaN until the first aggregation. */
  private double alpha = Double.NaN;

  CudaLaplacian(CudaGraph graph) {
    super(graph.backend, "a Laplacian on " + graph.edges() + " edges");
    this.graph = graph;
    Segments segments = graph.patternsOfNodes.segments();
    weights = new SparseMatrix(segments, graph.neighbors, arena.doubles(segments.entries));
    narrowWeights = arena.bytes((long) Float.BYTES * segments.entries);
    degrees = arena.doubles(graph.nodes());
    patternWeights = arena.doubles(graph.patterns.count);
    shares = new double[graph.patterns.layers];
    sharesOnDevice = arena.doubles(shares.length);
  }

  @Override
  public void aggregate(double alpha, double[] beta) {
    requireOpen();
    graph.requireOpen();
    Operands.normalizeShares(alpha, beta, shares);
    // A failure from here on leaves the weights half made.
    this.alpha = Double.NaN;
    narrowed = false;
    sharesOnDevice.upload(shares);
    graph.patterns.weigh(alpha, sharesOnDevice, patternWeights);
    int entries = weights.segments().entries;
    Launch spread = backend.launch(Kernel.SPREAD_WEIGHTS).with(entries);
    spread.with(graph.patternsOfNodes.members()).with(patternWeights);
    spread.with(weights.values()).run(entries);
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
      multiplySingle(shift, scale, in, in.alike(out));
    } else {
      weights.multiplyAsLaplacian(shift, scale, degrees, in, in.alike(out));
    }
  }

  private void multiplySingle(double shift, double scale, CudaMatrix x, CudaMatrix out) {
    Segments segments = weights.segments();
    if (!narrowed) {
      segments
          .begin(Kernel.SHARE_WEIGHTS, 1)
          .with(weights.values())
          .with(degrees)
          .with(narrowWeights)
          .run(segments.threads(1));
      narrowed = true;
    }
    DeviceArray narrow = backend.narrowStates.ints(x.size);
    x.byEntries(Kernel.NARROW).with(x).with(narrow).run(x.size);
    int width = x.columns();
    Launch launch =
        segments.begin(Kernel.MULTIPLY_SINGLE, width).with(weights.columns()).with(narrowWeights);
    segments.finish(
        launch.with(width).with(narrow).with(shift).with(scale).with(degrees).with(x),
        width,
        out.data);
  }

  @Override
  public Pullback pullback(Matrix edgeValues) {
    CudaMatrix values = operand(edgeValues, graph.edges(), 1);
    Pullback free = graph.patterns.pullBack(alpha, sharesOnDevice, values.data);
    double[] gradient = free.beta();
    double radial =
        IntStream.range(0, shares.length).mapToDouble(k -> shares[k] * gradient[k]).sum();
    Arrays.setAll(gradient, k -> gradient[k] - radial);
    // With all of the share on one layer, α has no effect, and its derivative is rounding noise.
    boolean oneLayer = Arrays.stream(shares).filter(share -> share > 0).count() == 1;
    return new Pullback(free.value(), oneLayer ? 0 : free.alpha(), gradient);
  }

  private CudaMatrix operand(Matrix matrix, int rows, int columns) {
    requireOpen();
    graph.requireOpen();
    if (Double.isNaN(alpha)) {
      throw new IllegalStateException("aggregate the layers first");
    }
    return backend.resident(matrix, rows, columns);
  }
}
