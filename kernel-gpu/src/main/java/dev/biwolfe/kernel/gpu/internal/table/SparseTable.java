package dev.biwolfe.kernel.gpu.internal.table;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code S - 1 c}, for a sparse S, a column of ones and the centre c. The transpose of S
 * is made on first use, since a large table is often only multiplied from one side.
 */
public final class SparseTable extends CudaTable {
  /** A copy on the host, from which a selection knows its own starts. */
  private final int[] rowStarts;

  private final SparseMatrix stored;
  private final DeviceArray centre;
  private final DeviceArray ones;
  private @Nullable Transpose transpose;

  private record Transpose(Arena arena, SparseMatrix matrix) {}

  private SparseTable(Device device, int[] rowStarts, int columns) {
    super(device, rowStarts.length - 1, columns);
    this.rowStarts = rowStarts;
    stored = SparseMatrix.allocate(device, arena, rowStarts);
    centre = arena.doubles(columns);
    ones = arena.doubles(rows);
    device.launch(Kernel.FILL).with(rows).with(1.0).with(ones).run(rows);
  }

  public static Table load(Device device, TableData.Sparse data) {
    SparseTable table = new SparseTable(device, data.rowStarts(), data.columns());
    table.stored.columns().upload(data.entryColumns());
    table.stored.values().upload(data.entryValues());
    table.centre.upload(data.centre());
    return table;
  }

  @Override
  void product(int width, DeviceArray w, DeviceArray out) {
    stored.multiplyLess(width, w, ones, weightedSum(centre, columns, width, w), out);
  }

  @Override
  void transposedProduct(int width, DeviceArray r, DeviceArray out) {
    if (transpose == null) {
      Arena own = new Arena(device.context, "the transpose of a table of " + rows + " rows");
      transpose = new Transpose(own, stored.transposed(device, own, columns));
    }
    transpose.matrix().multiplyLess(width, r, centre, weightedSum(ones, rows, width, r), out);
  }

  /** Returns the sum of the rows of x, each times its weight. */
  private DeviceArray weightedSum(DeviceArray weights, int height, int width, DeviceArray x) {
    DeviceArray sum = device.centreProduct.doubles(width);
    device.products.multiplyTransposed(height, 1, width, weights, x, sum);
    return sum;
  }

  @Override
  Table copyOfRows(int[] chosen) {
    int[] starts = new int[chosen.length + 1];
    for (int i = 0; i < chosen.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], rowStarts[chosen[i] + 1] - rowStarts[chosen[i]]);
    }
    try (Arena brief = new Arena(device.context, "a list of " + chosen.length + " rows")) {
      DeviceArray list = brief.copyOf(chosen);
      SparseTable copy = new SparseTable(device, starts, columns);
      stored.copyRows(device, list, copy.stored);
      copy.centre.copyFrom(centre, (long) Double.BYTES * columns);
      return copy;
    }
  }

  @Override
  public void close() {
    super.close();
    if (transpose != null) {
      transpose.arena().close();
    }
  }
}
