package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.DenseKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.spi.Operands;

/** The dense kernels. */
final class CudaDense implements DenseKernels {
  private final CudaBackend backend;

  CudaDense(CudaBackend backend) {
    this.backend = backend;
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix out) {
    backend.products.multiply(
        a.rows(),
        a.columns(),
        b.columns(),
        backend.resident(a).data,
        backend.resident(b, a.columns(), b.columns()).data,
        product(a, b, out, a.rows()));
  }

  @Override
  public void multiplyTransposed(Matrix a, Matrix b, Matrix out) {
    backend.products.multiplyTransposed(
        a.rows(),
        a.columns(),
        b.columns(),
        backend.resident(a).data,
        backend.resident(b, a.rows(), b.columns()).data,
        product(a, b, out, a.columns()));
  }

  private DeviceArray product(Matrix a, Matrix b, Matrix out, int rows) {
    Operands.requireSeparate(out, a);
    Operands.requireSeparate(out, b);
    return backend.resident(out, rows, b.columns()).data;
  }

  @Override
  public void transpose(Matrix x, Matrix out) {
    Operands.requireSeparate(out, x);
    CudaMatrix in = backend.resident(x);
    Launch launch = in.byEntries(Kernel.TRANSPOSE).with(in.rows()).with(in.columns()).with(in);
    launch.with(backend.resident(out, in.columns(), in.rows())).run(in.size);
  }

  @Override
  public void copyEntries(Matrix x, int from, Matrix out, int at, int count) {
    Operands.requireSeparate(out, x);
    Operands.requireEntries(x, from, count);
    Operands.requireEntries(out, at, count);
    Launch launch = backend.launch(Kernel.COPY_ENTRIES).with(count).with(from).with(at);
    launch.with(backend.resident(x)).with(backend.resident(out)).run(count);
  }

  @Override
  public void log1p(Matrix x) {
    inPlace(Kernel.APPLY_LOG1P, backend.resident(x));
  }

  @Override
  public void expm1(Matrix x) {
    inPlace(Kernel.APPLY_EXPM1, backend.resident(x));
  }

  private static void inPlace(Kernel kernel, CudaMatrix x) {
    x.byEntries(kernel).with(x).run(x.size);
  }

  @Override
  public void logSumExp(Matrix scores, Matrix out) {
    Operands.requireSeparate(out, scores);
    CudaMatrix in = backend.resident(scores);
    in.byRows(Kernel.LOG_SUM_EXP).with(in).with(in.perRow(out)).run(in.rowThreads());
  }

  @Override
  public void rowMaxima(Matrix x, Matrix out) {
    Operands.requireSeparate(out, x);
    CudaMatrix in = backend.resident(x);
    in.byRows(Kernel.ROW_MAXIMA).with(in).with(in.perRow(out)).run(in.rowThreads());
  }
}
