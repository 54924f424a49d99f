package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.KernelSource;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.spi.Operands;

/** A matrix in device memory, row by row, without padding. */
public final class CudaMatrix extends CudaBuffer implements Matrix, Launch.Operand {
  public final DeviceArray data;
  public final long size;
  private final int rows;
  private final int columns;

  public CudaMatrix(Device device, int rows, int columns) {
    super(device, "a " + rows + " x " + columns + " matrix");
    this.rows = rows;
    this.columns = columns;
    size = (long) rows * columns;
    data = arena.doubles(size);
    data.clear(size * Double.BYTES);
  }

  /** Returns the operand, if both are open and it has this matrix's backend and shape. */
  public CudaMatrix alike(Matrix operand) {
    requireOpen();
    return device.resident(operand, rows, columns);
  }

  /** Returns the operand, if it is an open vector with one entry for each row of this matrix. */
  CudaMatrix perRow(Matrix operand) {
    return device.resident(operand, rows, 1);
  }

  /** Returns the size of a team that shares a row. */
  public int lanes() {
    return Launch.lanes(columns);
  }

  /** Returns the threads of one team a row. */
  long rowThreads() {
    return (long) rows * lanes();
  }

  /** Begins a kernel whose first parameters are the lanes, the rows and the columns. */
  Launch byRows(Kernel kernel) {
    return device.launch(kernel).with(lanes()).with(rows).with(columns);
  }

  /** Begins a kernel whose first parameter is the number of entries. */
  public Launch byEntries(Kernel kernel) {
    requireOpen();
    return device.launch(kernel).with(size);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void upload(double[] values) {
    requireOpen();
    Operands.requireLength(values, this);
    data.upload(values);
  }

  @Override
  public void download(double[] values) {
    requireOpen();
    Operands.requireLength(values, this);
    data.download(values);
  }

  @Override
  public void fill(double value) {
    byEntries(Kernel.FILL).with(value).with(this).run(size);
  }

  @Override
  public void set(Matrix x) {
    CudaMatrix source = alike(x);
    if (source != this) {
      data.copyFrom(source.data, size * Double.BYTES);
    }
  }

  @Override
  public void combine(double a, Matrix x, double b, Matrix y) {
    byEntries(Kernel.COMBINE).with(a).with(alike(x)).with(b).with(alike(y)).with(this).run(size);
  }

  @Override
  public void affine(double scale, double offset) {
    byEntries(Kernel.AFFINE).with(scale).with(offset).with(this).run(size);
  }

  @Override
  public void apply(Elementwise function) {
    byEntries(Kernel.APPLY).with(KernelSource.code(function)).with(this).run(size);
  }

  @Override
  public void multiplyEntries(Matrix x) {
    boolean wholeRows = x.columns() == 1;
    byEntries(Kernel.MULTIPLY_ENTRIES)
        .with(wholeRows ? columns : 1)
        .with(wholeRows ? perRow(x) : alike(x))
        .with(this)
        .run(size);
  }

  @Override
  public double dot(Matrix x) {
    return device.reductions.sums(1, byEntries(Kernel.DOT).with(this).with(alike(x)), size)[0];
  }

  @Override
  public double maxAbs() {
    Launch search = byEntries(Kernel.GREATEST_MAGNITUDE).with(this);
    return size == 0 ? 0 : -device.reductions.best(search, size)[0];
  }

  @Override
  public void rowDots(Matrix x, Matrix out) {
    Operands.requireSeparate(out, this);
    Operands.requireSeparate(out, x);
    byRows(Kernel.ROW_DOTS).with(this).with(alike(x)).with(perRow(out)).run(rowThreads());
  }

  @Override
  public DeviceArray data() {
    return data;
  }
}
