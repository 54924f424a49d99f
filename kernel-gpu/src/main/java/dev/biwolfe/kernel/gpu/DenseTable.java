package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;

/** A table with every entry stored, row by row. */
final class DenseTable extends CudaTable {
  private final DeviceArray values;

  private DenseTable(CudaBackend backend, int rows, int columns) {
    super(backend, rows, columns);
    values = arena.doubles((long) rows * columns);
  }

  static Table load(CudaBackend backend, TableData.Dense data) {
    DenseTable table = new DenseTable(backend, data.rows(), data.columns());
    table.values.upload(data.values());
    return table;
  }

  @Override
  void product(int width, DeviceArray w, DeviceArray out) {
    backend.products.multiply(rows, columns, width, values, w, out);
  }

  @Override
  void transposedProduct(int width, DeviceArray r, DeviceArray out) {
    backend.products.multiplyTransposed(rows, columns, width, values, r, out);
  }

  @Override
  Table copyOfRows(int[] chosen) {
    try (CudaSlices wholeRows = CudaSlices.load(backend, chosen, new int[chosen.length])) {
      DenseTable copy = new DenseTable(backend, chosen.length, columns);
      wholeRows.copy(Kernel.GATHER_PIECES, values, columns, copy.values, columns);
      return copy;
    }
  }
}
