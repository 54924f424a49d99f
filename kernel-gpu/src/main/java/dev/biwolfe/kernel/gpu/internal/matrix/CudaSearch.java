package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.SearchKernels;
import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.driver.Scratch;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.KernelSource;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.launch.Reductions;
import dev.biwolfe.kernel.spi.Operands;

/** The searches. Only the indices that they find leave the device. */
public final class CudaSearch implements SearchKernels {
  private final Device device;
  private final DeviceArray threshold;
  private final Scratch tallies;
  private final Scratch indices;

  public CudaSearch(Device device) {
    this.device = device;
    String purpose = "a search for the smallest entries";
    threshold = new Arena(device.context, purpose).bytes(KernelSource.THRESHOLD_BYTES);
    tallies = new Scratch(device.context, purpose);
    indices = new Scratch(device.context, purpose);
  }

  @Override
  public int argmin(Matrix values, int from, int to) {
    Operands.requireRange(device.resident(values), from, to, 1);
    return find(over(Kernel.LEAST_ENTRY, values, from, to), to - from);
  }

  @Override
  public int argmax(Matrix values, Matrix mask, int from, int to) {
    CudaMatrix allowed = device.resident(values).alike(mask);
    Operands.requireRange(values, from, to, 0);
    return find(over(Kernel.GREATEST_ALLOWED, values, from, to).with(allowed), to - from);
  }

  @Override
  public int[] smallest(Matrix values, int from, int to, int count) {
    Operands.requireRange(device.resident(values), from, to, count);
    // A NaN would win this search, which then throws.
    find(over(Kernel.LEAST_ENTRY, values, from, to), to - from);
    int[] chosen = new int[count];
    if (count > 0) {
      findThreshold(values, from, to, count);
      listUpToThreshold(values, from, to, count).download(chosen);
    }
    return chosen;
  }

  private void findThreshold(Matrix values, int from, int to, int count) {
    int blocks = Reductions.blocks(to - from);
    threshold.clear(KernelSource.THRESHOLD_BYTES);
    int step = KernelSource.DIGIT_BITS;
    for (int shift = Long.SIZE - step; shift >= 0; shift -= step) {
      over(Kernel.COUNT_DIGITS, values, from, to).with(shift).with(threshold).runBlocks(blocks);
      device.launch(Kernel.CHOOSE_DIGIT).with(count).with(shift).with(threshold).runBlocks(1);
    }
  }

  private DeviceArray listUpToThreshold(Matrix values, int from, int to, int count) {
    int blocks = Reductions.blocks(to - from);
    long stretch = (to - from + blocks - 1L) / blocks;
    DeviceArray perBlock = tallies.doubles(blocks);
    DeviceArray list = indices.ints(count);
    Launch tally = over(Kernel.TALLY_STRETCHES, values, from, to).with(stretch);
    tally.with(threshold).with(perBlock).runBlocks(blocks);
    Launch write = over(Kernel.LIST_SMALLEST, values, from, to).with(stretch);
    write.with(threshold).with(perBlock).with(count).with(list).runBlocks(blocks);
    return list;
  }

  private Launch over(Kernel kernel, Matrix values, int from, int to) {
    return device.launch(kernel).with(from).with(to).with(device.resident(values));
  }

  private int find(Launch search, int length) {
    double[] best = device.reductions.best(search, length);
    int index = (int) best[1];
    if (Double.isNaN(best[0])) {
      throw new ArithmeticException("entry " + index + " is NaN");
    }
    return index;
  }
}
