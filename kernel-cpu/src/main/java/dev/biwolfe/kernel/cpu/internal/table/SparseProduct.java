package dev.biwolfe.kernel.cpu;

import java.util.Arrays;

/** A constant sparse matrix, and its product with a dense block. */
final class SparseMatrix {
  private final CpuBackend backend;
  private final SparseLayout layout;
  private final double[] values;
  private final Workers.Task multiplying = this::multiplyWindows;

  private int tile;
  private CpuMatrix x;
  private CpuMatrix out;

  /** Takes a layout whose tags are indices of the values. */
  SparseMatrix(CpuBackend backend, SparseLayout layout, double[] valuesByTag) {
    this.backend = backend;
    this.layout = layout;
    values = Heap.doubles(layout.tags.length, "a sparse table");
    Arrays.setAll(values, k -> valuesByTag[layout.tags[k]]);
    x = out = backend.none;
  }

  /** Adds the product with x to out. */
  void addProduct(CpuMatrix x, CpuMatrix out) {
    this.x = x;
    this.out = out;
    for (tile = 0; tile < layout.tiles; tile++) {
      backend.workers.run(multiplying, layout.windows(), layout.windowWork(x.stride));
    }
  }

  private void multiplyWindows(Chunk windows) {
    for (int window = windows.from; window < windows.to; window++) {
      int first = layout.firstSegment(tile, window);
      int last = layout.firstSegment(tile, window + 1);
      backend.loops.sparse().accumulate(layout, values, first, last, 1, x, out);
    }
  }
}
