package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.spi.Operands;

/** The dense kernels. */
public final class CudaDense implements DenseKernels {
  private final Device device;

  public CudaDense(Device device) {
    this.device = device;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix out) {
    device.products.multiply(
        a.rows(),
        a.columns(),
        b.columns(),
        device.resident(a).data,
        device.resident(b, a.columns(), b.columns()).data,
        product(a, b, out, a.rows()));
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix out) {
    device.products.multiplyTransposed(
        a.rows(),
        a.columns(),
        b.columns(),
        device.resident(a).data,
        device.resident(b, a.rows(), b.columns()).data,
        product(a, b, out, a.columns()));
  }

  private DeviceArray product(Matrix a, Matrix b, Matrix out, int rows) {
    Operands.requireSeparate(out, a);
    Operands.requireSeparate(out, b);
    return device.resident(out, rows, b.columns()).data;
  }

  @Override
  public void transpose(Matrix x, Matrix out) {
    Operands.requireSeparate(out, x);
    CudaMatrix in = device.resident(x);
    Launch launch = in.byEntries(Kernel.TRANSPOSE).with(in.rows()).with(in.columns()).with(in);
    launch.with(device.resident(out, in.columns(), in.rows())).run(in.size);
  }

  @Override
  public void copyEntries(Matrix x, int from, Matrix out, int at, int count) {
    Operands.requireSeparate(out, x);
    Operands.requireEntries(x, from, count);
    Operands.requireEntries(out, at, count);
    Launch launch = device.launch(Kernel.COPY_ENTRIES).with(count).with(from).with(at);
    launch.with(device.resident(x)).with(device.resident(out)).run(count);
  }

  @Override
  public void log1p(Matrix x) {
    inPlace(Kernel.APPLY_LOG1P, device.resident(x));
  }

  @Override
  public void expm1(Matrix x) {
    inPlace(Kernel.APPLY_EXPM1, device.resident(x));
  }

  private static void inPlace(Kernel kernel, CudaMatrix x) {
    x.byEntries(kernel).with(x).run(x.size);
  }

  @Override
  public void logSumExp(Matrix scores, Matrix out) {
    Operands.requireSeparate(out, scores);
    CudaMatrix in = device.resident(scores);
    in.byRows(Kernel.LOG_SUM_EXP).with(in).with(in.perRow(out)).run(in.rowThreads());
  }

  @Override
  public void rowMaxima(Matrix x, Matrix out) {
    Operands.requireSeparate(out, x);
    CudaMatrix in = device.resident(x);
    in.byRows(Kernel.ROW_MAXIMA).with(in).with(in.perRow(out)).run(in.rowThreads());
  }
}
