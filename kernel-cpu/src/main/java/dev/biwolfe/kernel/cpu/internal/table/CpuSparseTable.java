package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The table S - 1 cᵀ, for a sparse S and a centre c. The transposed product has its own copy of S,
 * by columns, so that no two threads add to one row. Each copy is made when it is first needed.
 */
final class CpuSparseTable extends CpuTable {
  private final TableData.Sparse data;

  /** The centre and minus ones as tables of one column, whose products give the rank-one term. */
  private final CpuDenseTable centre;

  private final CpuDenseTable minusOnes;
  private CpuMatrix common;
  private @Nullable SparseProduct byRows;
  private @Nullable SparseProduct byColumns;

  CpuSparseTable(CpuContext context, TableData.Sparse data) {
    super(context, data.rows(), data.columns());
    this.data = data;
    double[] signs = HeapArrays.doubles(rows(), "a sparse table");
    Arrays.fill(signs, -1);
    minusOnes = new CpuDenseTable(context, new TableData.Dense(rows(), 1, signs));
    centre = new CpuDenseTable(context, new TableData.Dense(columns(), 1, data.centre()));
    common = context.none;
  }

  @Override
  void product(CpuMatrix w, CpuMatrix out) {
    if (byRows == null) {
      byRows = copy(rows(), columns(), this::forEachEntry);
    }
    rankOneProduct(minusOnes, centre, w, out);
    byRows.addProduct(w, out);
  }

  @Override
  void transposedProduct(CpuMatrix r, CpuMatrix out) {
    if (byColumns == null) {
      byColumns = copy(columns(), rows(), this::forEachTransposedEntry);
    }
    rankOneProduct(centre, minusOnes, r, out);
    byColumns.addProduct(r, out);
  }

  /** Writes {@code left rightᵀ x}. */
  private void rankOneProduct(CpuDenseTable left, CpuDenseTable right, CpuMatrix x, CpuMatrix out) {
    if (common.rows() == 0 || common.columns() != x.columns()) {
      common = context.matrix(1, x.columns());
    }
    right.transposedProduct(x, common);
    left.product(common, out);
  }

  private SparseProduct copy(int rows, int columns, SparseLayout.Entries entries) {
    double[] values = data.entryValues();
    return new SparseProduct(
        context, new SparseLayout(rows, columns, values.length, entries), values);
  }

  private void forEachEntry(SparseLayout.Visitor visitor) {
    for (int row = 0; row < rows(); row++) {
      for (int k = data.rowStarts()[row]; k < data.rowStarts()[row + 1]; k++) {
        visitor.entry(row, data.entryColumns()[k], k);
      }
    }
  }

  private void forEachTransposedEntry(SparseLayout.Visitor visitor) {
    forEachEntry((i, j, tag) -> visitor.entry(j, i, tag));
  }

  @Override
  Table subset(int[] rows) {
    int[] from = data.rowStarts();
    long size = 0;
    for (int row : rows) {
      size += from[row + 1] - from[row];
    }
    int[] starts = new int[rows.length + 1];
    int[] columns = HeapArrays.ints(size, "the selected rows");
    double[] values = HeapArrays.doubles(size, "the selected rows");
    for (int i = 0; i < rows.length; i++) {
      int length = from[rows[i] + 1] - from[rows[i]];
      System.arraycopy(data.entryColumns(), from[rows[i]], columns, starts[i], length);
      System.arraycopy(data.entryValues(), from[rows[i]], values, starts[i], length);
      starts[i + 1] = starts[i] + length;
    }
    return new CpuSparseTable(
        context, new TableData.Sparse(starts, columns, values, data.centre()));
  }
}
