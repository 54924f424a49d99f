package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.spi.Operands;

/** The conjugate gradient updates, one kernel each, and a loop whose scalars stay on the device. */
public final class CudaCg implements CgKernels {
  private final Device device;

  public CudaCg(Device device) {
    this.device = device;
  }

  @Override
  public void advance(
      double step, Matrix p, Matrix q, Matrix m, Matrix x, Matrix r, double[] sums) {
    CudaMatrix direction = device.resident(p);
    requireDistinct(p, q, m, x, r);
    if (sums.length < 2) {
      throw new IllegalArgumentException("the array needs room for two sums");
    }
    Launch launch = direction.byEntries(Kernel.CG_ADVANCE).with(p.columns()).with(step);
    launch.with(direction).with(direction.alike(q)).with(direction.perRow(m));
    launch.with(direction.alike(x)).with(direction.alike(r));
    System.arraycopy(device.reductions.sums(2, launch, direction.size), 0, sums, 0, 2);
  }

  @Override
  public void redirect(double momentum, Matrix m, Matrix r, Matrix p) {
    CudaMatrix direction = device.resident(p);
    Operands.requireSeparate(p, m);
    Operands.requireSeparate(p, r);
    Operands.requireSeparate(m, r);
    Launch launch = direction.byEntries(Kernel.CG_REDIRECT).with(p.columns()).with(momentum);
    launch.with(direction.perRow(m)).with(direction.alike(r)).with(direction).run(direction.size);
  }

  @Override
  public Progress iterate(
      Product a,
      Matrix m,
      Matrix x,
      Matrix r,
      Matrix p,
      Matrix q,
      double squares,
      double goal,
      int maxProducts) {
    CudaMatrix direction = device.resident(p);
    requireDistinct(p, q, m, x, r);
    CgLoop.Vectors vectors =
        new CgLoop.Vectors(
            direction.perRow(m).data,
            direction.alike(x).data,
            direction.alike(r).data,
            direction.data,
            direction.alike(q).data);
    // The operator may run a loop of its own, so each has its own scalars.
    try (CgLoop loop = new CgLoop(direction, CgLoop.Steps.DOUBLE, vectors)) {
      return loop.run(left -> a.apply(p, q, left), squares, goal, maxProducts);
    }
  }

  private static void requireDistinct(Matrix p, Matrix q, Matrix m, Matrix x, Matrix r) {
    Operands.requireSeparate(p, q);
    Operands.requireSeparate(p, m);
    Operands.requireSeparate(x, r);
    requireApart(x, p, q, m);
    requireApart(r, p, q, m);
  }

  private static void requireApart(Matrix output, Matrix p, Matrix q, Matrix m) {
    Operands.requireSeparate(output, p);
    Operands.requireSeparate(output, q);
    Operands.requireSeparate(output, m);
  }
}
