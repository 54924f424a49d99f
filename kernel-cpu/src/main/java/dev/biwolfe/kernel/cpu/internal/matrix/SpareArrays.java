package dev.biwolfe.kernel.cpu.internal.matrix;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The large arrays of closed matrices, until the collector takes them. A new array would be cleared
 * on one thread, and would take fresh memory for as long as the heap may grow.
 */
final class SpareArrays {
  private static final int LARGE = 1 << 16;

  private final List<WeakReference<double[]>> spares = new ArrayList<>();

  void give(double[] array) {
    if (array.length >= LARGE) {
      spares.add(new WeakReference<>(array));
    }
  }

  /** Returns an array of this length with any content, if there is one. */
  double @Nullable [] take(long length) {
    for (int i = length < LARGE ? -1 : spares.size() - 1; i >= 0; i--) {
      double[] array = spares.get(i).get();
      if (array == null) {
        spares.remove(i);
      } else if (array.length == length) {
        spares.remove(i);
        return array;
      }
    }
    return null;
  }
}
