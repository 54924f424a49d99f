package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.spi.Operands;
import java.util.Arrays;

/**
 * A matrix in one array, row by row. Rows are padded to whole vectors, so that no loop needs a
 * mask. The padding holds zeros, so flat sums may run over it.
 */
final class CpuMatrix extends CpuBuffer implements Matrix {
  /**
   * The index of the first entry. G1 starts a large array on a region boundary, and its header
   * takes 16 bytes, so entry 6 starts a cache line. A row of 8 columns then costs one miss, not
   * two.
   */
  static final int ORIGIN = 6;

  private static final double[] RELEASED = {};

  /** The distance between rows: 1, a multiple of 8, or 4 where a vector is no wider. */
  final int stride;

  private final int rows;
  private final int columns;
  private double[] data;

  CpuMatrix(CpuBackend backend, int rows, int columns) {
    super(backend);
    Operands.requireDimensions(rows, columns);
    this.rows = rows;
    this.columns = columns;
    long padded = columns == 1 ? 1 : columns <= 4 ? backend.loops.minStride() : (columns + 7L) & -8;
    data = Heap.doubles(ORIGIN + rows * padded, "a " + rows + " x " + columns + " matrix");
    stride = (int) padded;
  }

  double[] data() {
    return data;
  }

  /** Returns the index in {@link #data} at which a row starts. */
  int at(int row) {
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
    if (stride == columns) {
      System.arraycopy(values, 0, data, ORIGIN, values.length);
      return;
    }
    Arrays.fill(data, 0);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values, row * columns, data, at(row), columns);
    }
  }

  @Override
  public void download(double[] values) {
    requireOpen();
    Operands.requireLength(values, this);
    if (stride == columns) {
      System.arraycopy(data, ORIGIN, values, 0, values.length);
      return;
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(data, at(row), values, row * columns, columns);
    }
  }

  @Override
  public void fill(double value) {
    requireOpen();
    backend.algebra.fill(value, this);
  }

  @Override
  public void set(Matrix x) {
    backend.algebra.copy(like(x), this);
  }

  @Override
  public void combine(double a, Matrix x, double b, Matrix y) {
    backend.algebra.combine(a, like(x), b, like(y), this);
  }

  @Override
  public void affine(double scale, double offset) {
    requireOpen();
    backend.algebra.affine(scale, offset, this);
  }

  @Override
  public void apply(Elementwise function) {
    requireOpen();
    backend.algebra.apply(function, this);
  }

  @Override
  public void multiplyEntries(Matrix x) {
    requireOpen();
    backend.algebra.multiplyEntries(backend.own(x, rows, x.columns() == 1 ? 1 : columns), this);
  }

  @Override
  public double dot(Matrix x) {
    return backend.algebra.dot(this, like(x));
  }

  @Override
  public double maxAbs() {
    requireOpen();
    return backend.algebra.maxAbs(this);
  }

  @Override
  public void rowDots(Matrix x, Matrix out) {
    Operands.requireSeparate(out, this);
    Operands.requireSeparate(out, x);
    backend.algebra.rowDots(this, like(x), backend.own(out, rows, 1));
  }

  @Override
  public void close() {
    super.close();
    data = RELEASED;
  }

  /** Zeroes the padding of some rows, after a loop that may have left something else in it. */
  void clearPadding(int fromRow, int toRow) {
    for (int column = columns; column < stride; column++) {
      for (int row = fromRow; row < toRow; row++) {
        data[at(row) + column] = 0;
      }
    }
  }

  private CpuMatrix like(Matrix operand) {
    requireOpen();
    return backend.ownLike(operand, this);
  }
}
