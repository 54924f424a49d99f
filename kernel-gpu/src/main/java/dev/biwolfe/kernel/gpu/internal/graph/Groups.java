package dev.biwolfe.kernel.gpu.internal.graph;

import dev.biwolfe.kernel.gpu.internal.driver.Arena;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.matrix.Device;
import dev.biwolfe.kernel.gpu.internal.matrix.Segments;
import dev.biwolfe.kernel.internal.graph.PrefixSums;

/**
 * Lists of places in a vector, each of which is summed. They do the job of floating-point atomics,
 * in a fixed order.
 *
 * @param segments where each group's members start
 * @param members the places, group by group
 */
record Groups(Segments segments, DeviceArray members) {
  /** Loads the groups of the places that have the same key. The keys lie below the count. */
  static Groups byKey(Device device, Arena arena, int[] keys, int count) {
    int[] starts = new int[count + 1];
    for (int key : keys) {
      starts[key]++;
    }
    PrefixSums.accumulate(starts);
    // Each group fills from its end, which leaves the array at the groups' starts.
    int[] members = new int[keys.length];
    for (int place = keys.length - 1; place >= 0; place--) {
      members[--starts[keys[place]]] = place;
    }
    return new Groups(new Segments(device, arena, starts), arena.copyOf(members));
  }

  /** Writes each group's sum of the values. */
  void sum(DeviceArray values, DeviceArray out) {
    segments.finish(segments.begin(Kernel.SUM_GROUPS, 1).with(members).with(values), 1, out);
  }
}
