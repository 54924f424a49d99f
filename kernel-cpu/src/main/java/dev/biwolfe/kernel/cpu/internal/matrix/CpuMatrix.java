package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.spi.Operands;

/**
 * A matrix on the heap. It checks the operands, and leaves the work to {@link EntrywiseKernels}.
 */
public final class CpuMatrix extends CpuBuffer implements Matrix, PaddedRows {
  private static final double[] RELEASED = {};

  private final int rows;
  private final int columns;
  private final int stride;
  private double[] data;

  CpuMatrix(CpuContext context, int rows, int columns) {
    super(context);
    Operands.requireDimensions(rows, columns);
    this.rows = rows;
    this.columns = columns;
    long padded = context.strideOf(columns);
    long length = ORIGIN + rows * padded;
    stride = (int) padded;
    double[] spare = context.spares.take(length);
    data =
        spare != null
            ? spare
            : HeapArrays.doubles(length, "a " + rows + " x " + columns + " matrix");
    if (spare != null) {
      context.entrywise.fill(0, this);
    }
  }

  @Override
  public double[] data() {
    return data;
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public int at(int row) {
    return ORIGIN + row * stride;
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
    context.entrywise.upload(values, this);
  }

  @Override
  public void download(double[] values) {
    requireOpen();
    Operands.requireLength(values, this);
    context.entrywise.download(this, values);
  }

  @Override
  public void fill(double value) {
    requireOpen();
    context.entrywise.fill(value, this);
  }

  @Override
  public void set(Matrix x) {
    context.entrywise.copy(like(x), this);
  }

  @Override
  public void combine(double a, Matrix x, double b, Matrix y) {
    context.entrywise.combine(a, like(x), b, like(y), this);
  }

  @Override
  public void affine(double scale, double offset) {
    requireOpen();
    context.entrywise.affine(scale, offset, this);
  }

  @Override
  public void apply(Elementwise function) {
    requireOpen();
    context.entrywise.apply(function, this);
  }

  @Override
  public void multiplyEntries(Matrix x) {
    requireOpen();
    context.entrywise.multiplyEntries(context.own(x, rows, x.columns() == 1 ? 1 : columns), this);
  }

  @Override
  public double dot(Matrix x) {
    return context.entrywise.dot(this, like(x));
  }

  @Override
  public double maxAbs() {
    requireOpen();
    return context.entrywise.maxAbs(this);
  }

  @Override
  public void rowDots(Matrix x, Matrix out) {
    Operands.requireSeparate(out, this);
    Operands.requireSeparate(out, x);
    context.entrywise.rowDots(this, like(x), context.own(out, rows, 1));
  }

  @Override
  public void close() {
    super.close();
    context.spares.give(data);
    data = RELEASED;
  }

  /** Zeroes the padding of some rows, after a loop that may have left something else in it. */
  public void clearPadding(int fromRow, int toRow) {
    for (int column = columns; column < stride; column++) {
      for (int row = fromRow; row < toRow; row++) {
        data[at(row) + column] = 0;
      }
    }
  }

  private CpuMatrix like(Matrix operand) {
    requireOpen();
    return context.ownLike(operand, this);
  }
}
