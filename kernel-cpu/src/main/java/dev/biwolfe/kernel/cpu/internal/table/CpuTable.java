package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuBuffer;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** What dense and sparse tables share: the checks, and row scores by way of a product. */
public abstract class CpuTable extends CpuBuffer implements Table {
  final RowScores rowScores;
  private final int rows;
  private final int columns;
  private final Workers.Task scoring = this::scoreRows;

  /** The matrices w and u side by side, and the table's product with them. */
  private CpuMatrix both;

  private CpuMatrix products;

  CpuTable(CpuContext context, int rows, int columns) {
    super(context);
    this.rows = rows;
    this.columns = columns;
    rowScores = new RowScores(context);
    both = products = context.none;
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
    rowScores.bind(
        factor, loss, w.columns(), context.own(targets, rows, 1), context.own(scores, rows, 1));
    join(context.own(w, columns, w.columns()), context.ownLike(u, w));
    score(both);
  }

  /** Hands the product with a block to the {@link #rowScores}. */
  void score(CpuMatrix block) {
    if (products.columns() != block.columns()) {
      products = context.matrix(rows, block.columns());
    }
    product(block, products);
    context.workers.run(scoring, rows, 4L * products.stride());
  }

  private void join(CpuMatrix w, CpuMatrix u) {
    int width = w.columns();
    if (both.columns() != 2 * width) {
      both = context.matrix(columns, 2 * width);
    }
    for (int row = 0; row < columns; row++) {
      System.arraycopy(w.data(), w.at(row), both.data(), both.at(row), width);
      System.arraycopy(u.data(), u.at(row), both.data(), both.at(row) + width, width);
    }
  }

  private void scoreRows(Chunk chunk) {
    rowScores.add(chunk, products.data(), products.at(chunk.from), products.stride());
  }
}
