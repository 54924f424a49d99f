package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The table S - 1 cᵀ, for a sparse S and a centre c. The transposed product has its own copy of S,
 * by columns, so that no two threads add to one row. Each copy is made when it is first needed.
 */
final class SparseTable extends CpuTable {
  private final TableData.Sparse data;

  /** The centre and minus ones as tables of one column, whose products give the rank-one term. */
  private final DenseTable centre;

  private final DenseTable minusOnes;
  private CpuMatrix common;
  private @Nullable SparseMatrix byRows;
  private @Nullable SparseMatrix byColumns;

  SparseTable(CpuBackend backend, TableData.Sparse data) {
    super(backend, data.rows(), data.columns());
    this.data = data;
    double[] signs = Heap.doubles(rows(), "a sparse table");
    Arrays.fill(signs, -1);
    minusOnes = new DenseTable(backend, new TableData.Dense(rows(), 1, signs));
    centre = new DenseTable(backend, new TableData.Dense(columns(), 1, data.centre()));
    common = backend.none;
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
  private void rankOneProduct(DenseTable left, DenseTable right, CpuMatrix x, CpuMatrix out) {
    if (common.rows() == 0 || common.columns() != x.columns()) {
      common = backend.matrix(1, x.columns());
    }
    right.transposedProduct(x, common);
    left.product(common, out);
  }

  private SparseMatrix copy(int rows, int columns, SparseLayout.Entries entries) {
    double[] values = data.entryValues();
    return new SparseMatrix(
        backend, new SparseLayout(rows, columns, values.length, entries), values);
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
    int[] columns = Heap.ints(size, "the selected rows");
    double[] values = Heap.doubles(size, "the selected rows");
    for (int i = 0; i < rows.length; i++) {
      int length = from[rows[i] + 1] - from[rows[i]];
      System.arraycopy(data.entryColumns(), from[rows[i]], columns, starts[i], length);
      System.arraycopy(data.entryValues(), from[rows[i]], values, starts[i], length);
      starts[i + 1] = starts[i] + length;
    }
    return new SparseTable(backend, new TableData.Sparse(starts, columns, values, data.centre()));
  }
}
