package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;

/**
 * A table with every entry stored. With a thin block of up to four columns the lanes run along the
 * table's rows, and the block is transposed to match. With a wider one they run along the block's.
 */
final class DenseTable extends CpuTable {
  private static final int THIN = 4;

  private final TableData.Dense data;
  private final DenseLoops loops;
  private final Workers.Task multiplying = this::multiplyRows;
  private final Workers.Task summing = this::sumRows;
  private double[] transposed = {};

  private CpuMatrix block;
  private CpuMatrix out;

  DenseTable(CpuBackend backend, TableData.Dense data) {
    super(backend, data.rows(), data.columns());
    this.data = data;
    loops = backend.loops.dense();
    block = out = backend.none;
  }

  @Override
  void product(CpuMatrix w, CpuMatrix out) {
    block = w;
    this.out = out;
    if (w.columns() <= THIN) {
      transpose(w);
    }
    backend.workers.run(multiplying, rows(), rowWork());
  }

  private void transpose(CpuMatrix w) {
    int features = columns();
    if (transposed.length < (long) w.columns() * features) {
      transposed = Heap.doubles((long) w.columns() * features, "a transposed block");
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
    int stride = thin ? r.columns() : r.stride;
    backend.workers.run(summing, rows(), rowWork(), features * stride);
    for (int feature = 0; feature < features; feature++) {
      for (int c = 0; c < r.columns(); c++) {
        int index = thin ? c * features + feature : feature * stride + c;
        out.data()[out.at(feature) + c] = backend.workers.total(index);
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
    return (long) columns() * ((block.stride + 7) / 8);
  }

  @Override
  Table subset(int[] rows) {
    int features = columns();
    double[] values = Heap.doubles((long) rows.length * features, "the selected rows");
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(data.values(), rows[i] * features, values, i * features, features);
    }
    return new DenseTable(backend, new TableData.Dense(rows.length, features, values));
  }
}
