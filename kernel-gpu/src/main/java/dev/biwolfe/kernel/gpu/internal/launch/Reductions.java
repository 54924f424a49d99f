package dev.biwolfe.kernel.gpu.internal.launch;

import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import jcuda.Pointer;

/**
 * Runs the kernels that end in one or two numbers. Their last parameter takes each block's partial
 * results, which a second kernel combines. The grid depends on the size alone, not on the device.
 */
public final class Reductions {
  /** Enough blocks to fill a large GPU. Their threads stride over any more work. */
  private static final int MAX_BLOCKS = 1024;

  private static final int ITEMS_A_THREAD = 4;
  private static final int MAX_RESULTS = 2;

  private final Kernels kernels;
  private final DeviceArray partials;
  private final DeviceArray totals;
  private final double[] results = new double[MAX_RESULTS];
  private final Pointer toResults = Pointer.to(results);

  public Reductions(Context context, Kernels kernels) {
    this.kernels = kernels;
    Arena arena = new Arena(context, "partial sums");
    partials = arena.doubles(MAX_RESULTS * MAX_BLOCKS);
    totals = arena.doubles(MAX_RESULTS);
  }

  /** Returns the grid of a kernel whose threads stride over this many items. */
  public static int blocks(long items) {
    return Math.min(MAX_BLOCKS, Launch.blocks(items / ITEMS_A_THREAD));
  }

  /** Returns the kernel's sums, in an array that the next reduction overwrites. */
  public double[] sums(int count, Launch launch, long items) {
    return reduce(launch, items, count, Kernel.SUM_PARTIALS, count);
  }

  /** Returns the value and the index that a search finds, in the same array. */
  public double[] best(Launch launch, long items) {
    return reduce(launch, items, 2, Kernel.BEST_OF_PARTIALS, 1);
  }

  private double[] reduce(Launch launch, long items, int count, Kernel finish, int finishBlocks) {
    int blocks = blocks(items);
    launch.with(blocks == 1 ? totals : partials).runBlocks(blocks);
    if (blocks > 1) {
      kernels.begin(finish).with(blocks).with(partials).with(totals).runBlocks(finishBlocks);
    }
    totals.download(toResults, (long) count * Double.BYTES);
    return results;
  }
}
