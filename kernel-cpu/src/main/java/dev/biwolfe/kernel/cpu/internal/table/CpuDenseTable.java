package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.loops.DenseLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/**
 * A table with every entry stored. With a thin block of up to four columns the lanes run along the
 * table's rows, and the block is transposed to match. With a wider one they run along the block's.
 */
final class CpuDenseTable extends CpuTable {
  private static final int THIN = 4;

  private final TableData.Dense data;
  private final DenseLoops loops;
  private final Workers.Task multiplying = this::multiplyRows;
  private final Workers.Task summing = this::sumRows;
  private double[] transposed = {};

  private CpuMatrix block;
  private CpuMatrix out;

  CpuDenseTable(CpuContext context, TableData.Dense data) {
    super(context, data.rows(), data.columns());
    this.data = data;
    loops = context.loops.dense();
    block = out = context.none;
  }

  @Override
  void product(CpuMatrix w, CpuMatrix out) {
    block = w;
    this.out = out;
    if (w.columns() <= THIN) {
      transpose(w);
    }
    context.workers.run(multiplying, rows(), rowWork());
  }

  private void transpose(CpuMatrix w) {
    int features = columns();
    if (transposed.length < (long) w.columns() * features) {
      transposed = HeapArrays.doubles((long) w.columns() * features, "a transposed block");
    }
    for (int c = 0; c < w.columns(); c++) {
      for (int feature = 0; feature < features; feature++) {
        transposed[c * features + feature] = w.data()[w.at(feature) + c];
      }
    }
  }

  private void multiplyRows(Chunk rows) {
    if (block.columns() <= THIN) {
      loops.multiplyThin(data, rows.from, rows.to, transposed, out);
    } else {
      Arrays.fill(out.data(), out.at(rows.from), out.at(rows.to), 0);
      loops.addWide(data, rows.from, rows.to, block, out);
    }
  }

  @Override
  void transposedProduct(CpuMatrix r, CpuMatrix out) {
    block = r;
    int features = columns();
    boolean thin = r.columns() <= THIN;
    int stride = thin ? r.columns() : r.stride();
    context.workers.run(summing, rows(), rowWork(), features * stride);
    for (int feature = 0; feature < features; feature++) {
      for (int c = 0; c < r.columns(); c++) {
        int index = thin ? c * features + feature : feature * stride + c;
        out.data()[out.at(feature) + c] = context.workers.total(index);
      }
    }
  }

  private void sumRows(Chunk rows) {
    if (block.columns() <= THIN) {
      loops.addThinTransposed(data, rows.from, rows.to, block, rows.results, rows.resultsAt);
    } else {
      loops.addWideTransposed(data, rows.from, rows.to, block, rows.results, rows.resultsAt);
    }
  }

  /** Counts a row's work in sweeps over it, each of which serves up to eight columns. */
  private long rowWork() {
    return (long) columns() * ((block.stride() + 7) / 8);
  }

  @Override
  Table subset(int[] rows) {
    int features = columns();
    double[] values = HeapArrays.doubles((long) rows.length * features, "the selected rows");
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(data.values(), rows[i] * features, values, i * features, features);
    }
    return new CpuDenseTable(context, new TableData.Dense(rows.length, features, values));
  }
}
