package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaBuffer;
import dev.biwolfe.kernel.gpu.internal.matrix.CudaMatrix;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.internal.graph.Patterns;
import java.util.Arrays;

/** A graph's edges in the order of {@link GraphData}, for the calls with a value for each edge. */
final class EdgeList extends CudaBuffer {
  private final DeviceArray lowerEnds;
  private final DeviceArray higherEnds;
  private final CudaPatterns patterns;
  private final Groups edgesOfPatterns;

  EdgeList(Device device, GraphData data) {
    super(device, "a list of " + data.edges() + " edges");
    int[] lower = new int[data.edges()];
    for (int node = 0; node < data.nodes(); node++) {
      Arrays.fill(lower, data.rowStarts()[node], data.rowStarts()[node + 1], node);
    }
    lowerEnds = arena.copyOf(lower);
    higherEnds = arena.copyOf(data.neighbors());
    patterns = new CudaPatterns(device, arena, Patterns.of(data), data.layers(), data.shift());
    edgesOfPatterns = Groups.byKey(device, arena, data.patterns(), patterns.count);
  }

  void addDots(double factor, CudaMatrix u, CudaMatrix x, CudaMatrix values) {
    int lanes = u.lanes();
    Launch launch = device.launch(Kernel.ADD_EDGE_DOTS).with(lanes).with(values.size);
    launch.with(u.columns()).with(lowerEnds).with(higherEnds).with(factor).with(u).with(x);
    launch.with(values).run(values.size * lanes);
  }

  Laplacian.Pullback pullBack(double alpha, DeviceArray shares, CudaMatrix values) {
    DeviceArray sums = device.patternSums.doubles(patterns.count);
    edgesOfPatterns.sum(values.data, sums);
    return patterns.pullBack(alpha, shares, sums);
  }
}
