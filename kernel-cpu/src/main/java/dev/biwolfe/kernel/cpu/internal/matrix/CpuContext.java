package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.cpu.internal.loops.InnerLoops;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** What the buffers and kernels of one backend share: its loops, its threads and its lifetime. */
public final class CpuContext {
  public final InnerLoops loops;
  public final Workers workers;

  /** Stands in the operand fields of a kernel that has not run yet. */
  public final CpuMatrix none;

  final EntrywiseKernels entrywise;
  final SpareArrays spares = new SpareArrays();
  private boolean closed;

  public CpuContext(InnerLoops loops, int threads) {
    this.loops = loops;
    workers = new Workers(threads);
    none = matrix(0, 1);
    entrywise = new EntrywiseKernels(this);
  }

  public CpuMatrix matrix(int rows, int columns) {
    return new CpuMatrix(this, rows, columns);
  }

  /** Returns the distance between the rows of a matrix with this many columns. */
  public int strideOf(int columns) {
    return columns == 1
        ? 1
        : columns <= 4 ? loops.minStride() : (int) Math.min(Integer.MAX_VALUE, (columns + 7L) & -8);
  }

  public void close() {
    closed = true;
    workers.close();
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the backend is closed");
    }
  }

  /** Returns the operand as an open matrix of this backend. */
  public CpuMatrix own(Matrix operand) {
    if (operand instanceof CpuMatrix matrix && matrix.context == this) {
      matrix.requireOpen();
      return matrix;
    }
    throw new IllegalArgumentException("the matrix belongs to another backend");
  }

  /** Returns the operand as an open matrix of this backend that has this shape. */
  public CpuMatrix own(Matrix operand, int rows, int columns) {
    CpuMatrix matrix = own(operand);
    Operands.requireShape(matrix, rows, columns);
    return matrix;
  }

  /** Returns the operand as an open matrix of this backend that has the model's shape. */
  public CpuMatrix ownLike(Matrix operand, Matrix model) {
    return own(operand, model.rows(), model.columns());
  }
}
