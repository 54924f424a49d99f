package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import dev.biwolfe.kernel.spi.Operands;

/** Row pieces, copied one by one on all threads. */
public final class CpuSlices extends CpuBuffer implements Slices {
  private final int[] rows;
  private final int[] firstColumns;
  private final int rowExtent;
  private final int columnExtent;
  private final Workers.Task gathering = this::gatherPieces;
  private final Workers.Task scattering = this::scatterPieces;
  private CpuMatrix from;
  private CpuMatrix to;

  public CpuSlices(CpuContext context, int[] rows, int[] firstColumns) {
    super(context);
    if (rows.length != firstColumns.length) {
      throw new IllegalArgumentException("each piece needs a row and a first column");
    }
    from = to = context.none;
    this.rows = rows.clone();
    this.firstColumns = firstColumns.clone();
    rowExtent = Operands.requireIndices(rows, Integer.MAX_VALUE);
    columnExtent = Operands.requireIndices(firstColumns, Integer.MAX_VALUE);
  }

  @Override
  public void gather(Matrix large, Matrix compact) {
    from = context.own(large);
    to = pieces(compact, from);
    context.workers.run(gathering, rows.length, 8L + to.columns());
  }

  private void gatherPieces(Chunk pieces) {
    for (int i = pieces.from; i < pieces.to; i++) {
      int at = from.at(rows[i]) + firstColumns[i];
      System.arraycopy(from.data(), at, to.data(), to.at(i), to.columns());
    }
  }

  @Override
  public void scatter(Matrix compact, Matrix large) {
    to = context.own(large);
    from = pieces(compact, to);
    context.workers.run(scattering, rows.length, 8L + from.columns());
  }

  private void scatterPieces(Chunk pieces) {
    for (int i = pieces.from; i < pieces.to; i++) {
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
