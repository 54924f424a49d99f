package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.LossKernels;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.spi.Operands;

/** A backend on the Java heap and the machine's cores. */
final class CpuBackend implements Backend {
  final Loops loops;
  final Workers workers;

  /** Stands in the operand fields of a kernel that has not run yet. */
  final CpuMatrix none;

  final Algebra algebra;
  final CpuLosses losses;
  private final CpuSearch search;
  private final CpuCg cg;
  private final String name;
  private final int threads;
  private boolean closed;

  CpuBackend(String name, Loops loops, int threads) {
    this.name = name;
    this.loops = loops;
    this.threads = threads;
    workers = new Workers(threads);
    none = new CpuMatrix(this, 0, 1);
    algebra = new Algebra(this);
    losses = new CpuLosses(this);
    search = new CpuSearch(this);
    cg = new CpuCg(this);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return loops.description() + ", " + threads + (threads == 1 ? " thread" : " threads");
  }

  @Override
  public CpuMatrix matrix(int rows, int columns) {
    return new CpuMatrix(this, rows, columns);
  }

  @Override
  public Graph graph(GraphData data) {
    return new CpuGraph(this, data);
  }

  @Override
  public Table table(TableData data) {
    return data instanceof TableData.Dense dense
        ? new DenseTable(this, dense)
        : new SparseTable(this, (TableData.Sparse) data);
  }

  @Override
  public Slices slices(int[] rows, int[] firstColumns) {
    return new CpuSlices(this, rows, firstColumns);
  }

  @Override
  public SearchKernels search() {
    return search;
  }

  @Override
  public LossKernels losses() {
    return losses;
  }

  @Override
  public CgKernels cg() {
    return cg;
  }

  @Override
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
  CpuMatrix own(Matrix operand) {
    if (operand instanceof CpuMatrix matrix && matrix.backend == this) {
      matrix.requireOpen();
      return matrix;
    }
    throw new IllegalArgumentException("the matrix belongs to another backend");
  }

  /** Returns the operand as an open matrix of this backend that has this shape. */
  CpuMatrix own(Matrix operand, int rows, int columns) {
    CpuMatrix matrix = own(operand);
    Operands.requireShape(matrix, rows, columns);
    return matrix;
  }

  /** Returns the operand as an open matrix of this backend that has the model's shape. */
  CpuMatrix ownLike(Matrix operand, Matrix model) {
    return own(operand, model.rows(), model.columns());
  }
}
