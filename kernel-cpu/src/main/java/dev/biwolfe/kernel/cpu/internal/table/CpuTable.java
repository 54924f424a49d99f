package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.loss.CpuLosses;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** What dense and sparse tables share: the checks, and the step from products to row scores. */
public abstract class CpuTable extends CpuBuffer implements Table {
  /** The rows whose exponentials are taken in one sweep. */
  private static final int BATCH = 256;

  private final int rows;
  private final int columns;
  private final Workers.Task scoring = this::scoreRows;

  /** The matrices w and u side by side, and the table's product with them. */
  private CpuMatrix both;

  private CpuMatrix products;

  private double factor;
  private Loss loss = Loss.SQUARED;
  private CpuMatrix targets;
  private CpuMatrix scores;

  CpuTable(CpuContext context, int rows, int columns) {
    super(context);
    this.rows = rows;
    this.columns = columns;
    both = products = targets = scores = context.none;
  }

  /** Returns the table that suits how the data is stored. */
  public static Table of(CpuContext context, TableData data) {
    return data instanceof TableData.Dense dense
        ? new CpuDenseTable(context, dense)
        : new CpuSparseTable(context, (TableData.Sparse) data);
  }

  abstract void product(CpuMatrix w, CpuMatrix out);

  abstract void transposedProduct(CpuMatrix r, CpuMatrix out);

  abstract Table subset(int[] rows);

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final void multiply(Matrix w, Matrix out) {
    requireOpen();
    Operands.requireSeparate(out, w);
    product(context.own(w, columns, w.columns()), context.own(out, rows, w.columns()));
  }

  @Override
  public final void multiplyTransposed(Matrix r, Matrix out) {
    requireOpen();
    Operands.requireSeparate(out, r);
    transposedProduct(context.own(r, rows, r.columns()), context.own(out, columns, r.columns()));
  }

  @Override
  public final Table select(int[] rows) {
    requireOpen();
    Operands.requireIndices(rows, this.rows);
    return subset(rows);
  }

  @Override
  public final void addRowScores(
      double factor, Loss loss, Matrix w, Matrix u, Matrix targets, Matrix scores) {
    requireOpen();
    Operands.requireColumns(loss, w.columns());
    Operands.requireSeparate(scores, w);
    Operands.requireSeparate(scores, u);
    Operands.requireSeparate(scores, targets);
    this.factor = factor;
    this.loss = loss;
    this.targets = context.own(targets, rows, 1);
    this.scores = context.own(scores, rows, 1);
    join(context.own(w, columns, w.columns()), context.ownLike(u, w));
    product(both, products);
    context.workers.run(scoring, rows, 4L * products.stride());
  }

  private void join(CpuMatrix w, CpuMatrix u) {
    int width = w.columns();
    if (both.columns() != 2 * width) {
      products = context.matrix(rows, 2 * width);
      both = context.matrix(columns, 2 * width);
    }
    for (int row = 0; row < columns; row++) {
      System.arraycopy(w.data(), w.at(row), both.data(), both.at(row), width);
      System.arraycopy(u.data(), u.at(row), both.data(), both.at(row) + width, width);
    }
  }

  private void scoreRows(Chunk chunk) {
    double[] data = products.data();
    if (loss == Loss.SQUARED) {
      for (int row = chunk.from; row < chunk.to; row++) {
        double residual = data[products.at(row)] - targets.data()[targets.at(row)];
        scores.data()[scores.at(row)] += factor * residual * data[products.at(row) + 1];
      }
      return;
    }
    double[] powers = chunk.scratch(BATCH * products.columns() / 2);
    for (int from = chunk.from; from < chunk.to; from += BATCH) {
      scoreClasses(from, Math.min(from + BATCH, chunk.to), powers);
    }
  }

  private void scoreClasses(int from, int to, double[] powers) {
    double[] data = products.data();
    int classes = products.columns() / 2;
    for (int row = from; row < to; row++) {
      CpuLosses.lower(data, products.at(row), powers, (row - from) * classes, classes);
    }
    context.loops.functions().exp(powers, 0, (to - from) * classes);
    for (int row = from; row < to; row++) {
      int along = products.at(row) + classes;
      double own = data[along + CpuLosses.label(targets.data()[targets.at(row)], classes)];
      double sum = 0;
      double excess = 0;
      for (int c = 0; c < classes; c++) {
        double power = powers[(row - from) * classes + c];
        sum += power;
        excess += power * (data[along + c] - own);
      }
      scores.data()[scores.at(row)] += factor * excess / sum;
    }
  }
}
