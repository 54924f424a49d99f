package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.loops.SparseLoops.SINGLE_ORIGIN;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;

/**
 * Has each thread sweep a tile's rows of a block before it first reads them at random, if that
 * pays.
 */
final class TileSweep {
  private TileSweep() {}

  static void before(
      Chunk chunk, Workers workers, SparseLayout layout, int tile, PaddedRows block) {
    if (pays(chunk, workers, layout, (long) Double.BYTES * block.stride())) {
      chunk.fetch(
          block.data(), block.at(layout.firstColumn(tile)), block.at(layout.firstColumn(tile + 1)));
    }
  }

  static void before(
      Chunk chunk, Workers workers, SparseLayout layout, int tile, float[] block, int stride) {
    if (pays(chunk, workers, layout, (long) Float.BYTES * stride)) {
      chunk.fetch(
          block,
          SINGLE_ORIGIN + layout.firstColumn(tile) * stride,
          SINGLE_ORIGIN + layout.firstColumn(tile + 1) * stride);
    }
  }

  private static boolean pays(Chunk chunk, Workers workers, SparseLayout layout, long rowBytes) {
    return chunk.isFirst
        && workers.sweepPays(
            rowBytes * layout.firstColumn(1), layout.columns.length / layout.tiles);
  }
}
