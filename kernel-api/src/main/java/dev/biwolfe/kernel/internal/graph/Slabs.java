package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Room for each window in a few large arrays. Unlike one array, they are cleared on several threads
 * and may hold over two billion entries. Unlike many small ones, the collector does not copy them.
 */
final class Slabs<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int SMALLEST = 1 << 21;
  private static final int LARGEST = 1 << 23;
  private static final int WANTED_SLABS = 8;

  private final List<T> slabs;
  private final int[] slabOfWindow;
  private final int[] starts;

  Slabs(int[] windowSizes, Blocks blocks, IntFunction<T> allocate) {
    slabOfWindow = new int[windowSizes.length];
    starts = new int[windowSizes.length];
    long share = Arrays.stream(windowSizes).asLongStream().sum() / WANTED_SLABS;
    // A little under a power of two, so that the arrays fill whole regions of the heap.
    long capacity = Math.max(SMALLEST, Math.min(LARGEST, Long.highestOneBit(share))) - 64;
    List<Integer> sizes = new ArrayList<>();
    int used = 0;
    for (int window = 0; window < windowSizes.length; window++) {
      if (used > 0 && windowSizes[window] > capacity - used) {
        sizes.add(used);
        used = 0;
      }
      slabOfWindow[window] = sizes.size();
      starts[window] = used;
      used += windowSizes[window];
    }
    sizes.add(used);
    slabs = List.copyOf(blocks.each(sizes.size(), slab -> allocate.apply(sizes.get(slab))));
  }

  T of(int window) {
    return slabs.get(slabOfWindow[window]);
  }

  /** Returns where a window starts in its slab. */
  int start(int window) {
    return starts[window];
  }
}
