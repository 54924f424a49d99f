package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Room for each window in a few large arrays. Unlike one array, they are cleared on several threads
 * and may hold over two billion entries. Unlike many small ones, the collector does not copy them.
 */
final class Slabs<T> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A little under a power of two, so that the arrays fill whole regions of the heap. */
  private static final int CAPACITY = (1 << 23) - 64;

  private final List<T> slabs;
  private final int[] slabOfWindow;
  private final int[] starts;

  Slabs(int[] windowSizes, Blocks blocks, IntFunction<T> allocate) {
    slabOfWindow = new int[windowSizes.length];
    starts = new int[windowSizes.length];
    List<Integer> sizes = new ArrayList<>();
    int used = 0;
    for (int window = 0; window < windowSizes.length; window++) {
      if (used > 0 && windowSizes[window] > CAPACITY - used) {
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
