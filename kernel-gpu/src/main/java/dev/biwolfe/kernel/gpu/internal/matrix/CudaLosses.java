package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.spi.Operands;

/** The losses, one kernel each. */
public final class CudaLosses implements LossKernels {
  private final Device device;

  public CudaLosses(Device device) {
    this.device = device;
  }

  /** Takes the sum by which a kernel reports targets that are no class. */
  public static void requireClasses(double strays, int classes) {
    if (strays > 0) {
      throw new IllegalArgumentException("a target is not one of " + classes + " classes");
    }
  }

  @Override
  public double evaluate(
      Loss loss, Matrix scores, Matrix targets, Matrix weights, Matrix gradient) {
    CudaMatrix in = device.resident(scores);
    Operands.requireColumns(loss, in.columns());
    Operands.requireSeparate(gradient, targets);
    Operands.requireSeparate(gradient, weights);
    Launch launch =
        loss == Loss.SQUARED ? in.byEntries(Kernel.SQUARED_ERROR) : in.byRows(Kernel.CROSS_ENTROPY);
    launch.with(in).with(in.perRow(targets)).with(in.perRow(weights)).with(in.alike(gradient));
    if (loss == Loss.SQUARED) {
      return device.reductions.sums(1, launch, in.size)[0];
    }
    double[] sums = device.reductions.sums(2, launch, in.size);
    requireClasses(sums[1], in.columns());
    return sums[0];
  }

  @Override
  public void softmax(Matrix scores, Matrix probabilities) {
    CudaMatrix in = device.resident(scores);
    in.byRows(Kernel.SOFTMAX).with(in).with(in.alike(probabilities)).run(in.rowThreads());
  }

  @Override
  public void softmaxCurvature(Matrix probabilities, Matrix weights, Matrix directions) {
    CudaMatrix p = device.resident(probabilities);
    Operands.requireSeparate(directions, probabilities);
    Operands.requireSeparate(directions, weights);
    Launch launch = p.byRows(Kernel.SOFTMAX_CURVATURE).with(p).with(p.perRow(weights));
    launch.with(p.alike(directions)).run(p.rowThreads());
  }
}
