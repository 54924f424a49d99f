package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.spi.Operands;

/** Row pieces, copied one by one. */
public final class CpuSlices extends CpuBuffer implements Slices {
  private final int[] rows;
  private final int[] firstColumns;
  private final int rowExtent;
  private final int columnExtent;

  public CpuSlices(CpuContext context, int[] rows, int[] firstColumns) {
    super(context);
    if (rows.length != firstColumns.length) {
      throw new IllegalArgumentException("each piece needs a row and a first column");
    }
    this.rows = rows.clone();
    this.firstColumns = firstColumns.clone();
    rowExtent = Operands.requireIndices(rows, Integer.MAX_VALUE);
    columnExtent = Operands.requireIndices(firstColumns, Integer.MAX_VALUE);
  }

  @Override
  public void gather(Matrix large, Matrix compact) {
    CpuMatrix from = context.own(large);
    CpuMatrix to = pieces(compact, from);
    for (int i = 0; i < rows.length; i++) {
      int at = from.at(rows[i]) + firstColumns[i];
      System.arraycopy(from.data(), at, to.data(), to.at(i), to.columns());
    }
  }

  @Override
  public void scatter(Matrix compact, Matrix large) {
    CpuMatrix to = context.own(large);
    CpuMatrix from = pieces(compact, to);
    for (int i = 0; i < rows.length; i++) {
      int at = to.at(rows[i]) + firstColumns[i];
      System.arraycopy(from.data(), from.at(i), to.data(), at, from.columns());
    }
  }

  private CpuMatrix pieces(Matrix compact, Matrix large) {
    requireOpen();
    Operands.requireSeparate(compact, large);
    if (rowExtent > large.rows() || columnExtent - 1L + compact.columns() > large.columns()) {
      throw new IllegalArgumentException("a piece lies outside the matrix");
    }
    return context.own(compact, rows.length, compact.columns());
  }
}
