package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.loops.DenseLoops;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A table with every entry stored. With a thin block of up to four columns the lanes run along the
 * table's rows, and the block is transposed to match. With a wider one they run along the block's.
 */
final class CpuDenseTable extends CpuTable {
  private static final int THIN = 4;

  /** The entries. A selection may have unused rows after its own. */
  private final TableData.Dense data;

  private final SpareRows spares;
  private final DenseLoops loops;
  private final Workers.Task multiplying = this::multiplyRows;
  private final Workers.Task scoring = this::scoreRows;
  private final Workers.Task summing = this::sumRows;

  /** The block in the order that the loops read fastest. */
  private double[] packed = {};

  private CpuMatrix block;
  private CpuMatrix out;

  /** Where a selection's storage goes when it is closed. */
  private @Nullable SpareRows lender;

  CpuDenseTable(CpuContext context, TableData.Dense data) {
    this(context, data, data.rows(), null);
  }

  private CpuDenseTable(
      CpuContext context, TableData.Dense data, int rows, @Nullable SpareRows lender) {
    super(context, rows, data.columns());
    this.lender = lender;
    spares = new SpareRows(data.columns());
    this.data = data;
    loops = context.loops.dense();
    block = out = context.none;
  }

  @Override
  void product(CpuMatrix w, CpuMatrix out) {
    load(w);
    this.out = out;
    context.workers.run(multiplying, rows(), rowWork());
  }

  /** Scores each chunk while its products are in cache, so that a wide product is never stored. */
  @Override
  void score(CpuMatrix block) {
    if (block.columns() <= THIN) {
      super.score(block);
    } else {
      load(block);
      context.workers.run(scoring, rows(), rowWork() + 4L * block.stride());
    }
  }

  private void scoreRows(Chunk rows) {
    int at = rowScores.scratchLength();
    double[] products =
        rows.scratch(Math.addExact(at, Math.multiplyExact(rows.to - rows.from, block.stride())));
    loops.multiplyWide(data, rows, block, packed, products, at);
    rowScores.add(rows, products, at, block.stride());
  }

  private void load(CpuMatrix w) {
    block = w;
    if (w.columns() <= THIN) {
      transpose(w);
    } else {
      reserve(loops.packedColumns(w));
      loops.pack(w, columns(), packed);
    }
  }

  private void transpose(CpuMatrix w) {
    int features = columns();
    reserve(w.columns());
    for (int c = 0; c < w.columns(); c++) {
      for (int feature = 0; feature < features; feature++) {
        packed[c * features + feature] = w.data()[w.at(feature) + c];
      }
    }
  }

  private void reserve(int blockColumns) {
    long length = (long) blockColumns * columns();
    if (packed.length < length) {
      packed = HeapArrays.doubles(length, "a copy of a block");
    }
  }

  private void multiplyRows(Chunk rows) {
    if (block.columns() <= THIN) {
      loops.multiplyThin(data, rows.from, rows.to, packed, out);
    } else {
      loops.multiplyWide(data, rows, block, packed, out.data(), out.at(rows.from));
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
      loops.addWideTransposed(data, rows, block);
    }
  }

  /** Counts a row's work in sweeps over it, each of which serves up to eight columns. */
  private long rowWork() {
    return (long) columns() * ((block.stride() + 7) / 8);
  }

  @Override
  Table subset(int[] rows) {
    TableData.Dense copy = spares.take(rows.length);
    int features = columns();
    context.workers.run(
        chunk -> {
          for (int i = chunk.from; i < chunk.to; i++) {
            System.arraycopy(
                data.values(), rows[i] * features, copy.values(), i * features, features);
          }
        },
        rows.length,
        features);
    return new CpuDenseTable(context, copy, rows.length, spares);
  }

  @Override
  public void close() {
    super.close();
    if (lender != null) {
      lender.keep(data);
      lender = null;
    }
  }
}
