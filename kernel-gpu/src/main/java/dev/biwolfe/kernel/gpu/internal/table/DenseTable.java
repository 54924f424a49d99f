package dev.biwolfe.kernel.gpu.internal.table;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaSlices;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;

/** A table with every entry stored, row by row. */
public final class DenseTable extends CudaTable {
  private final DeviceArray values;

  private DenseTable(Device device, int rows, int columns) {
    super(device, rows, columns);
    values = arena.doubles((long) rows * columns);
  }

  public static Table load(Device device, TableData.Dense data) {
    DenseTable table = new DenseTable(device, data.rows(), data.columns());
    table.values.upload(data.values());
    return table;
  }

  @Override
  void product(int width, DeviceArray w, DeviceArray out) {
    device.products.multiply(rows, columns, width, values, w, out);
  }

  @Override
  void transposedProduct(int width, DeviceArray r, DeviceArray out) {
    device.products.multiplyTransposed(rows, columns, width, values, r, out);
  }

  @Override
  Table copyOfRows(int[] chosen) {
    try (CudaSlices wholeRows = CudaSlices.load(device, chosen, new int[chosen.length])) {
      DenseTable copy = new DenseTable(device, chosen.length, columns);
      wholeRows.copy(Kernel.GATHER_PIECES, values, columns, copy.values, columns);
      return copy;
    }
  }
}
