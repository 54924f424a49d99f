package dev.biwolfe.kernel.cpu.internal.search;

import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import java.util.Arrays;

/**
 * Keeps the smallest values of a stream. Whenever it holds twice as many as wanted, it selects the
 * better half, so the time is linear whatever the order.
 */
final class SmallestValues {
  private int[] indices = {};
  private double[] values = {};
  private double[] shuffled = {};
  private int wanted;
  private int capacity;
  private int size;
  private double bound;

  /** Starts on a stream of at most {@code length} values, offered by rising index. */
  void reset(int wanted, int length) {
    this.wanted = wanted;
    capacity = (int) Math.min(length, 2L * wanted + 64);
    if (indices.length < capacity) {
      indices = HeapArrays.ints(capacity, "a selection");
      values = HeapArrays.doubles(capacity, "a selection");
      shuffled = HeapArrays.doubles(capacity, "a selection");
    }
    size = 0;
    bound = wanted == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
  }

  /** Starts with a guessed bound, which may let too few values in. */
  void admitOnlyBelow(double guess) {
    bound = guess;
  }

  boolean isComplete() {
    return size >= wanted;
  }

  boolean hasBound() {
    return !Double.isNaN(bound);
  }

  /** Returns what a later value must be below to be among the smallest. */
  double bound() {
    return bound;
  }

  void offer(int index, double value) {
    indices[size] = index;
    values[size++] = value;
    if (size == capacity) {
      trim();
    }
  }

  int[] indices() {
    trim();
    return Arrays.copyOf(indices, wanted);
  }

  private void trim() {
    if (size <= wanted) {
      return;
    }
    System.arraycopy(values, 0, shuffled, 0, size);
    bound = Ranks.select(shuffled, size, wanted - 1);
    int ties = wanted;
    for (int i = 0; i < size; i++) {
      ties -= values[i] < bound ? 1 : 0;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (values[i] < bound || (values[i] == bound && ties-- > 0)) {
        indices[kept] = indices[i];
        values[kept++] = values[i];
      }
    }
    size = kept;
  }
}
