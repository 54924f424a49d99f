package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.KernelSource;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import java.util.stream.IntStream;

/**
 * The starts of compressed rows, with the long rows cut into segments so that teams get even work.
 * A row's first segment is its head, and the others are tails. See {@code sparse.cu}.
 */
public final class Segments {
  public final int rows;
  public final int entries;
  public final DeviceArray starts;
  private final Device device;
  private final int tails;
  private final int longRows;
  private final int mostTails;
  private final DeviceArray tailRows;
  private final DeviceArray tailStarts;
  private final DeviceArray firstTails;

  /** Takes where each row starts, and last the number of entries. */
  public Segments(Device device, Arena arena, int[] starts) {
    this.device = device;
    rows = starts.length - 1;
    entries = starts[rows];
    IntStream.Builder rowOfTail = IntStream.builder();
    IntStream.Builder startOfTail = IntStream.builder();
    IntStream.Builder firstOfRow = IntStream.builder().add(0);
    int tailCount = 0;
    int longCount = 0;
    int most = 0;
    for (int row = 0; row < rows; row++) {
      int own = (starts[row + 1] - starts[row] - 1) / KernelSource.SEGMENT;
      for (int tail = 1; tail <= own; tail++) {
        rowOfTail.add(row);
        startOfTail.add(starts[row] + tail * KernelSource.SEGMENT);
      }
      if (own > 0) {
        tailCount += own;
        longCount++;
        most = Math.max(most, own);
        firstOfRow.add(tailCount);
      }
    }
    tails = tailCount;
    longRows = longCount;
    mostTails = most;
    this.starts = arena.copyOf(starts);
    tailRows = arena.copyOf(rowOfTail.build().toArray());
    tailStarts = arena.copyOf(startOfTail.build().toArray());
    firstTails = arena.copyOf(firstOfRow.build().toArray());
  }

  /** Returns the size of a team that shares a row, or a segment, of the mean length. */
  public int lanes() {
    return lanes(1);
  }

  /**
   * Begins a kernel that sums segments into an output this wide, with the parameters that describe
   * the segments. The caller adds the kernel's own, and {@link #finish} does the rest.
   */
  public Launch begin(Kernel kernel, int width) {
    Launch launch = device.launch(kernel).with(lanes(width)).with(rows).with(tails);
    return launch.with(starts).with(tailRows).with(tailStarts);
  }

  public void finish(Launch launch, int width, DeviceArray out) {
    finish(launch, width, out, Kernel.ADD_TAILS);
  }

  /** Finishes with the kernel that adds tails of the output's type. */
  public void finish(Launch launch, int width, DeviceArray out, Kernel addTails) {
    DeviceArray tailSums = device.tailSums.doubles((long) tails * width);
    launch.with(tailSums).with(out).run(threads(width));
    if (longRows > 0) {
      int lanes = Launch.lanes(mostTails);
      Launch join = device.launch(addTails).with(lanes).with(longRows).with(firstTails);
      join.with(tailRows).with(width).with(tailSums).with(out).run((long) longRows * width * lanes);
    }
  }

  private long threads(int width) {
    return ((long) rows + tails) * Launch.tiles(width) * lanes(width);
  }

  private int lanes(int width) {
    return Launch.tileLanes(entries / Math.max(1L, (long) rows + tails), width);
  }
}
