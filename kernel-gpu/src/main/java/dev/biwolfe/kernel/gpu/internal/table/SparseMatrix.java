package dev.biwolfe.kernel.gpu.internal.table;

import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.gpu.internal.matrix.Segments;

/**
 * A matrix S of compressed rows on the device.
 *
 * @param segments where each row's entries start
 * @param columns each entry's column
 * @param values each entry's value
 */
record SparseMatrix(Segments segments, DeviceArray columns, DeviceArray values) {
  /** The most bands of a transposition: one for each warp that a large GPU holds. */
  private static final int MAX_BANDS = 8192;

  /** Allocates a matrix whose rows have these starts, and leaves its entries undefined. */
  static SparseMatrix allocate(Device device, Arena arena, int[] starts) {
    Segments segments = new Segments(device, arena, starts);
    return new SparseMatrix(
        segments, arena.ints(segments.entries), arena.doubles(segments.entries));
  }

  /** Writes {@code S x} less the outer product of a column and a row. */
  void multiplyLess(
      int width, DeviceArray x, DeviceArray column, DeviceArray row, DeviceArray out) {
    Launch launch = segments.begin(Kernel.MULTIPLY_SPARSE, width).with(columns).with(values);
    launch.with(width).with(x).with(column).with(row);
    segments.finish(launch, width, out);
  }

  /** Fills a matrix, whose rows have the right lengths, with the chosen rows of this one. */
  void copyRows(Device device, DeviceArray chosen, SparseMatrix out) {
    int lanes = out.segments.lanes();
    int rows = out.segments.rows;
    Launch launch = device.launch(Kernel.SELECT_ROWS).with(lanes).with(rows).with(chosen);
    launch.with(segments.starts).with(columns).with(values);
    launch.with(out.segments.starts).with(out.columns).with(out.values).run((long) rows * lanes);
  }

  /**
   * Transposes on the device; only the columns' lengths visit the host. See {@code rearrange.cu}.
   *
   * @param arena holds the transpose, and for a while the counters, at most one an entry or column
   */
  SparseMatrix transposed(Device device, Arena arena, int columnCount) {
    int rows = segments.rows;
    int lanes = segments.lanes();
    int bands = Math.max(1, Math.min(MAX_BANDS, segments.entries / columnCount));
    int bandRows = rows / bands + 1;
    DeviceArray counters = arena.ints((long) bands * columnCount);
    DeviceArray lengths = arena.ints(columnCount);
    counters.clear((long) Integer.BYTES * bands * columnCount);

    Launch count = device.launch(Kernel.COUNT_COLUMNS).with(lanes).with(rows).with(bandRows);
    count.with(columnCount).with(segments.starts).with(columns);
    count.with(counters).run((long) rows * lanes);
    Launch accumulate = device.launch(Kernel.ACCUMULATE_BANDS).with(bands).with(columnCount);
    accumulate.with(counters).with(lengths).run(columnCount);

    SparseMatrix out = allocate(device, arena, startsOf(lengths, columnCount));
    Launch place = device.launch(Kernel.PLACE_ENTRIES).with(lanes).with(rows).with(bandRows);
    place.with(columnCount).with(segments.starts).with(columns).with(values).with(counters);
    place.with(out.segments.starts).with(out.columns).with(out.values).run((long) bands * lanes);
    arena.free(counters);
    arena.free(lengths);
    return out;
  }

  private static int[] startsOf(DeviceArray lengths, int count) {
    int[] each = new int[count];
    lengths.download(each);
    int[] starts = new int[count + 1];
    for (int i = 0; i < count; i++) {
      starts[i + 1] = starts[i] + each[i];
    }
    return starts;
  }
}
