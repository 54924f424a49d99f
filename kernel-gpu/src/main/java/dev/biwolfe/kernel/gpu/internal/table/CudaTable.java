package dev.biwolfe.kernel.gpu.internal.table;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaBuffer;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaLosses;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.spi.Operands;

/** What dense and sparse tables share: the checks, and the step from products to row scores. */
abstract class CudaTable extends CudaBuffer implements Table {
  final int rows;
  final int columns;

  CudaTable(Device device, int rows, int columns) {
    super(device, "a " + rows + " x " + columns + " table");
    this.rows = rows;
    this.columns = columns;
  }

  abstract void product(int width, DeviceArray w, DeviceArray out);

  abstract void transposedProduct(int width, DeviceArray r, DeviceArray out);

  /** Returns a table of these rows, which exist. */
  abstract Table copyOfRows(int[] chosen);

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
    Operands.requireSeparate(out, w);
    int width = w.columns();
    product(width, operand(w, columns, width), operand(out, rows, width));
  }

  @Override
  public final void multiplyTransposed(Matrix r, Matrix out) {
    Operands.requireSeparate(out, r);
    int width = r.columns();
    transposedProduct(width, operand(r, rows, width), operand(out, columns, width));
  }

  @Override
  public final Table select(int[] chosen) {
    requireOpen();
    Operands.requireIndices(chosen, rows);
    return copyOfRows(chosen);
  }

  @Override
  public final void addRowScores(
      double factor, Loss loss, Matrix w, Matrix u, Matrix targets, Matrix scores) {
    int classes = w.columns();
    DeviceArray y = operand(targets, rows, 1);
    DeviceArray out = operand(scores, rows, 1);
    Operands.requireColumns(loss, classes);
    Operands.requireSeparate(scores, targets);
    Operands.requireSeparate(scores, w);
    Operands.requireSeparate(scores, u);
    DeviceArray products =
        productWithBoth(classes, operand(w, columns, classes), operand(u, columns, classes));
    if (loss == Loss.SQUARED) {
      Launch launch = device.launch(Kernel.SCORE_SQUARED_ERROR).with(rows);
      launch.with(factor).with(products).with(y).with(out).run(rows);
      return;
    }
    Launch launch = device.launch(Kernel.SCORE_CROSS_ENTROPY).with(Launch.lanes(classes));
    launch.with(rows).with(classes).with(factor).with(products).with(y).with(out);
    double strays = device.reductions.sums(1, launch, (long) rows * classes)[0];
    CudaLosses.requireClasses(strays, classes);
  }

  /** Returns {@code X w} and {@code X u} side by side, from one pass over the table. */
  private DeviceArray productWithBoth(int width, DeviceArray w, DeviceArray u) {
    long size = (long) columns * width;
    DeviceArray both = device.joinedModels.doubles(2 * size);
    DeviceArray products = device.joinedProducts.doubles(2L * rows * width);
    device.launch(Kernel.JOIN_COLUMNS).with(size).with(width).with(w).with(u).with(both).run(size);
    product(Math.multiplyExact(2, width), both, products);
    return products;
  }

  private DeviceArray operand(Matrix matrix, int height, int width) {
    requireOpen();
    return device.resident(matrix, height, width).data;
  }
}
