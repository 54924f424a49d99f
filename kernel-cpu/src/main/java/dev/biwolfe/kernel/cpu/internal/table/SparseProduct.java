package dev.biwolfe.kernel.cpu.internal.table;

import dev.biwolfe.kernel.cpu.internal.matrix.CpuContext;
import dev.biwolfe.kernel.cpu.internal.matrix.CpuMatrix;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;

/** A constant sparse matrix, and its product with a dense block. */
final class SparseProduct {
  private final CpuContext context;
  private final SparseLayout layout;
  private final double[] values;
  private final Workers.Task multiplying = this::multiplyWindows;

  private int tile;
  private CpuMatrix x;
  private CpuMatrix out;

  /** Takes a layout whose tags are indices of the values. */
  SparseProduct(CpuContext context, SparseLayout layout, double[] valuesByTag) {
    this.context = context;
    this.layout = layout;
    values = HeapArrays.doubles(layout.tags.length, "a sparse table");
    Arrays.setAll(values, k -> valuesByTag[layout.tags[k]]);
    x = out = context.none;
  }

  /** Adds the product with x to out. */
  void addProduct(CpuMatrix x, CpuMatrix out) {
    this.x = x;
    this.out = out;
    for (tile = 0; tile < layout.tiles; tile++) {
      context.workers.run(multiplying, layout.windows(), layout.windowWork(x.stride()));
    }
  }

  private void multiplyWindows(Chunk windows) {
    for (int window = windows.from; window < windows.to; window++) {
      int first = layout.firstSegment(tile, window);
      int last = layout.firstSegment(tile, window + 1);
      context.loops.sparse().accumulate(layout, values, first, last, 1, x, out);
    }
  }
}
