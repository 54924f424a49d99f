package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.gpu.internal.matrix.Segments;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.PrefixSums;
import dev.biwolfe.kernel.internal.threads.Blocks;

/** Each edge once, pattern by pattern, so that sums by pattern need no value for each edge. */
final class PatternEdges {
  private final Device device;
  private final Segments segments;
  private final DeviceArray lowerEnds;
  private final DeviceArray higherEnds;

  PatternEdges(Device device, Arena arena, GraphLayout layout, int patterns) {
    this.device = device;
    Blocks blocks = device.blocks;
    int[] starts = new int[patterns + 1];
    layout.forEachPair(
        /* upperOnly= */ true, blocks, (row, column, pattern) -> starts[pattern + 1]++);
    PrefixSums.accumulate(starts);
    segments = new Segments(device, arena, starts);
    int[] lower = new int[segments.entries];
    int[] higher = new int[segments.entries];
    layout.forEachPair(
        /* upperOnly= */ true,
        blocks,
        (row, column, pattern) -> {
          lower[starts[pattern]] = row;
          higher[starts[pattern]++] = column;
        });
    lowerEnds = arena.copyOf(lower);
    higherEnds = arena.copyOf(higher);
  }

  /** Adds {@code factor (u_i - u_j) . (x_i - x_j)} over each pattern's edges to its sum. */
  void addDots(double factor, CudaMatrix u, CudaMatrix x, DeviceArray sums) {
    int patterns = segments.rows;
    DeviceArray dots = device.patternSums.doubles(patterns);
    Launch launch = segments.begin(Kernel.SUM_PATTERN_DOTS, 1).with(lowerEnds).with(higherEnds);
    segments.finish(launch.with(u.columns()).with(u).with(x), 1, dots);
    Launch add = device.launch(Kernel.COMBINE).with(patterns).with(1.0).with(sums);
    add.with(factor).with(dots).with(sums).run(patterns);
  }
}
