package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.spi.Operands;

/** The places of row pieces, in device memory. */
public final class CudaSlices extends CudaBuffer implements Slices {
  private final int count;
  private final int rowsNeeded;
  private final int lastStart;
  private final DeviceArray rows;
  private final DeviceArray firstColumns;

  private CudaSlices(Device device, int[] rows, int[] firstColumns, int rowsNeeded, int lastStart) {
    super(device, "the places of " + rows.length + " row pieces");
    count = rows.length;
    this.rowsNeeded = rowsNeeded;
    this.lastStart = lastStart;
    this.rows = arena.copyOf(rows);
    this.firstColumns = arena.copyOf(firstColumns);
  }

  public static CudaSlices load(Device device, int[] rows, int[] firstColumns) {
    if (rows.length != firstColumns.length) {
      throw new IllegalArgumentException("each piece needs a row and a first column");
    }
    int rowsNeeded = Operands.requireIndices(rows, Integer.MAX_VALUE);
    int lastStart = Operands.requireIndices(firstColumns, Integer.MAX_VALUE) - 1;
    return new CudaSlices(device, rows, firstColumns, rowsNeeded, lastStart);
  }

  @Override
  public void gather(Matrix large, Matrix compact) {
    copy(Kernel.GATHER_PIECES, large, compact);
  }

  @Override
  public void scatter(Matrix compact, Matrix large) {
    copy(Kernel.SCATTER_PIECES, large, compact);
  }

  private void copy(Kernel kernel, Matrix large, Matrix compact) {
    requireOpen();
    CudaMatrix whole = device.resident(large);
    CudaMatrix pieces = device.resident(compact, count, compact.columns());
    Operands.requireSeparate(pieces, whole);
    if (whole.rows() < rowsNeeded || whole.columns() - pieces.columns() < lastStart) {
      throw new IllegalArgumentException("a piece lies outside the matrix");
    }
    copy(kernel, whole.data, whole.columns(), pieces.data, pieces.columns());
  }

  /** Gathers or scatters between arrays that the caller knows to be large enough. */
  public void copy(Kernel kernel, DeviceArray large, int columns, DeviceArray compact, int width) {
    long entries = (long) count * width;
    Launch launch = device.launch(kernel).with(entries).with(width).with(columns);
    launch.with(rows).with(firstColumns).with(large).with(compact).run(entries);
  }
}
