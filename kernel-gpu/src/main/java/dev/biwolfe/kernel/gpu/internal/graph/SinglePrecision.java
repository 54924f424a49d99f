package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.RoughSolver;
import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.CgLoop;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.gpu.internal.matrix.Segments;

/**
 * A Laplacian's products and solves in floats. The weights are divided by the largest degree, and a
 * right-hand side by its largest entry, so that floats have the range for both.
 */
final class SinglePrecision {
  /** Floats can resolve no smaller residual, and no greater ratio of the shift and a degree. */
  private static final double RESOLUTION = 1e-7;

  private static final RoughSolver.Outcome OUT_OF_RANGE = new RoughSolver.Outcome(0, 1);

  private final Device device;
  private final CudaGraph graph;
  private final DeviceArray exactWeights;
  private final DeviceArray exactDegrees;
  private final DeviceArray weights;
  private final DeviceArray degrees;

  /** The power of two that brings the largest degree to about 1, or 0 if the floats are stale. */
  private double unit;

  SinglePrecision(CudaGraph graph, Arena arena, DeviceArray weights, DeviceArray degrees) {
    this.graph = graph;
    device = graph.device;
    exactWeights = weights;
    exactDegrees = degrees;
    this.weights = arena.ints(graph.patterns.count);
    this.degrees = arena.ints(graph.nodes());
  }

  /** Notes that the exact weights have changed. */
  void invalidate() {
    unit = 0;
  }

  private void round() {
    if (unit == 0) {
      Launch search = device.launch(Kernel.GREATEST_MAGNITUDE).with(graph.nodes());
      double largest = -device.reductions.best(search.with(exactDegrees), graph.nodes())[0];
      unit = Math.scalb(1.0, Math.max(-1000, Math.min(1000, Math.getExponent(largest))));
      narrow(graph.patterns.count, 1 / unit, exactWeights, weights);
      narrow(graph.nodes(), 1 / unit, exactDegrees, degrees);
    }
  }

  void multiply(double shift, double scale, CudaMatrix x, CudaMatrix out) {
    round();
    DeviceArray p = device.directions.ints(x.size);
    DeviceArray q = device.images.ints(x.size);
    narrow(x.size, 1, x.data, p);
    multiply(0, x.columns(), p, q);
    x.byEntries(Kernel.WIDEN).with(shift).with(x).with(scale * unit).with(q).with(out).run(x.size);
  }

  private void multiply(double shift, int width, DeviceArray p, DeviceArray q) {
    Segments segments = graph.patternsOfNodes.segments();
    Launch launch = graph.beginProduct(Kernel.MULTIPLY_LAPLACIAN_SINGLE, weights, width, p);
    segments.finish(launch.with(shift).with(degrees), width, q, Kernel.ADD_TAILS_SINGLE);
  }

  /** Does what {@link RoughSolver#addSolution} says. */
  RoughSolver.Outcome addSolution(
      double shift, double scale, CudaMatrix b, CudaMatrix x, double tolerance, int maxProducts) {
    double largest = b.maxAbs();
    if (largest == 0) {
      return new RoughSolver.Outcome(0, 0);
    }
    round();
    double ownShift = shift / scale / unit;
    double back = largest / scale / unit;
    if (!(ownShift > RESOLUTION
        && ownShift < 1 / RESOLUTION
        && Double.isFinite(largest + 1 / largest + back))) {
      return OUT_OF_RANGE;
    }
    CgLoop.Vectors v = start(ownShift, 1 / largest, b);
    Launch dot = b.byEntries(Kernel.DOT_SINGLE).with(v.r()).with(v.r());
    double squares = device.reductions.sums(1, dot, b.size)[0];
    CgKernels.Progress progress;
    try (CgLoop loop = new CgLoop(b, CgLoop.Steps.SINGLE, v)) {
      progress =
          loop.run(
              left -> multiply(ownShift, b.columns(), v.p(), v.q()),
              squares,
              squares * Math.pow(Math.max(tolerance, RESOLUTION), 2),
              maxProducts);
    }
    if (!Double.isFinite(progress.squares())) {
      return OUT_OF_RANGE;
    }
    x.byEntries(Kernel.WIDEN).with(1.0).with(x).with(back).with(v.x()).with(x).run(x.size);
    return new RoughSolver.Outcome(progress.products(), Math.sqrt(progress.squares() / squares));
  }

  /** Returns the vectors of a solve from zero. */
  private CgLoop.Vectors start(double shift, double factor, CudaMatrix b) {
    CgLoop.Vectors v =
        new CgLoop.Vectors(
            device.preconditioners.ints(b.rows()),
            device.solutions.ints(b.size),
            device.residuals.ints(b.size),
            device.directions.ints(b.size),
            device.images.ints(b.size));
    Launch invert = device.launch(Kernel.INVERT_DIAGONAL).with(b.rows()).with(shift);
    invert.with(degrees).with(v.m()).run(b.rows());
    v.x().clear(b.size * Float.BYTES);
    narrow(b.size, factor, b.data, v.r());
    return v;
  }

  private void narrow(long count, double factor, DeviceArray from, DeviceArray to) {
    device.launch(Kernel.NARROW).with(count).with(factor).with(from).with(to).run(count);
  }
}
