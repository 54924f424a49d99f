package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.internal.graph.Patterns;

/** A graph's patterns on the device, and their generalized mean. See {@code graph.cu}. */
final class CudaPatterns {
  /** Stands for α = 0. The formulas give their limit to the last bit here, and do not underflow. */
  private static final double TINY_ALPHA = 1e-30;

  final int count;
  final int layers;
  private final Device device;
  private final double shift;
  private final DeviceArray starts;
  private final DeviceArray entryLayers;
  private final DeviceArray entryLevels;

  private final Groups entriesOfLayers;

  // The stages of a pullback, which all Laplacians of the graph share.

  private final DeviceArray byEntry;
  private final DeviceArray byLayer;

  CudaPatterns(Device device, Arena arena, Patterns table, int layers, double shift) {
    this.device = device;
    this.layers = layers;
    this.shift = shift;
    count = table.count();
    starts = arena.copyOf(table.starts());
    entryLayers = arena.copyOf(table.layers());
    entryLevels = arena.copyOf(table.levels());
    entriesOfLayers = Groups.byKey(device, arena, table.layers(), layers);
    byEntry = arena.doubles(table.layers().length);
    byLayer = arena.doubles(layers);
  }

  /** Writes each pattern's weight. The shares sum to 1. */
  void weigh(double alpha, DeviceArray shares, DeviceArray weights) {
    begin(Kernel.WEIGH_PATTERNS, alpha, shares).with(weights).run(count);
  }

  /** Returns the weighted sum and its derivatives, those in the shares up to a common term. */
  Laplacian.Pullback pullBack(double alpha, DeviceArray shares, DeviceArray byPattern) {
    Launch launch = begin(Kernel.PULL_BACK_PATTERNS, alpha, shares).with(byPattern).with(byEntry);
    double[] sums = device.reductions.sums(2, launch, count);
    entriesOfLayers.sum(byEntry, byLayer);
    double[] byShare = new double[layers];
    byLayer.download(byShare);
    return new Laplacian.Pullback(sums[0], sums[1], byShare);
  }

  private Launch begin(Kernel kernel, double alpha, DeviceArray shares) {
    Launch launch = device.launch(kernel).with(count).with(starts);
    launch.with(entryLayers).with(entryLevels).with(shift);
    return launch.with(Math.abs(alpha) < TINY_ALPHA ? TINY_ALPHA : alpha).with(layers).with(shares);
  }
}
