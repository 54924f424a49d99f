package dev.biwolfe.kernel.cpu.internal.search;

import dev.biwolfe.kernel.cpu.internal.loops.MarkLoops;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Selects a large share of a range, after Floyd and Rivest. A sample gives two values that likely
 * bracket the last one wanted. All threads then mark, a bit an entry, what lies below the bracket
 * and what lies in it, and only the few entries in it are ranked.
 */
final class BracketedSelection {
  private static final int SAMPLE = 8192;

  /** Half of the bracket's width, in standard deviations of a rank in the sample. */
  private static final double MARGIN = 3.5;

  /** The room for values in the bracket, for each word of marks. Only ties fill it. */
  private static final int ROOM = 16;

  private final Workers workers;
  private final MarkLoops marks;
  private final Workers.Task marking = this::markWords;
  private final double[] sample = new double[SAMPLE];
  private long[] chosen = {};
  private long[] bracketed = {};

  /** The values in the bracket by rising index, and a copy to reorder. */
  private double[] rivals = {};

  private double[] shuffled = {};

  private double[] data = {};
  private int start;
  private int length;
  private double low;
  private double high;

  BracketedSelection(Workers workers, MarkLoops marks) {
    this.marks = marks;
    this.workers = workers;
  }

  /** Returns whether so many entries are wanted that skipping over the others would be slower. */
  static boolean pays(int length, int count) {
    return length >= 8 * SAMPLE && count >= length / 64;
  }

  /**
   * Returns the places of the smallest entries, rising and counted from {@code start}. Returns null
   * if the sample misled, if the bracket holds too many, or if an entry is NaN.
   */
  int @Nullable [] smallest(double[] data, int start, int length, int count) {
    this.data = data;
    this.start = start;
    this.length = length;
    if (!bracket(count)) {
      return null;
    }
    int words = (length - 1) / Long.SIZE + 1;
    if (chosen.length < words) {
      rivals = HeapArrays.doubles((long) ROOM * words, "a selection");
      bracketed = new long[words];
      chosen = new long[words];
    }
    workers.run(marking, words, Long.SIZE, 3);
    double lacking = count - workers.total(0);
    if (!(lacking > 0 && lacking <= workers.total(1))) {
      return null;
    }
    chooseFromBracket(joinRivals(), (int) lacking);
    return places(count);
  }

  /** Sets the bracket, which includes its ends, unless the sample holds a NaN. */
  private boolean bracket(int count) {
    int spacing = length / SAMPLE;
    for (int i = 0; i < SAMPLE; i++) {
      sample[i] = data[start + i * spacing];
      if (Double.isNaN(sample[i])) {
        return false;
      }
    }
    double share = (double) count / length;
    double margin = MARGIN * Math.sqrt(SAMPLE * share * (1 - share)) + 1;
    int last = (int) Math.min(SAMPLE - 1, SAMPLE * share + margin);
    high = Ranks.select(sample, SAMPLE, last);
    low = Ranks.select(sample, last + 1, (int) Math.max(0, SAMPLE * share - margin));
    return true;
  }

  /**
   * Marks some words, and copies their values in the bracket while those are in cache. Reports the
   * entries below the bracket, or NaN if it gives up; those in it; and where their copy starts.
   */
  private void markWords(Chunk words) {
    int below = 0;
    int end = ROOM * words.from;
    for (int word = words.from; word < words.to; word++) {
      int first = start + word * Long.SIZE;
      int count = Math.min(Long.SIZE, length - word * Long.SIZE);
      chosen[word] = marks.below(low, data, first, count);
      long outside = chosen[word] | marks.above(high, data, first, count);
      bracketed[word] = ~outside & (-1L >>> (Long.SIZE - count));
      below += Long.bitCount(chosen[word]);
      for (long bits = bracketed[word]; bits != 0; bits &= bits - 1) {
        double value = data[first + Long.numberOfTrailingZeros(bits)];
        if (Double.isNaN(value) || end == ROOM * words.to) {
          words.report(Double.NaN);
          return;
        }
        rivals[end++] = value;
      }
    }
    words.report(below, end - ROOM * words.from);
    words.results[words.resultsAt + 2] = ROOM * words.from;
  }

  /** Closes the gaps between the chunks' rivals, and returns their number. */
  private int joinRivals() {
    int size = 0;
    for (int chunk = 0; chunk < workers.chunks(); chunk++) {
      int count = (int) workers.result(chunk, 1);
      System.arraycopy(rivals, (int) workers.result(chunk, 2), rivals, size, count);
      size += count;
    }
    return size;
  }

  private void chooseFromBracket(int size, int count) {
    if (shuffled.length < size) {
      shuffled = HeapArrays.doubles(size, "a selection");
    }
    System.arraycopy(rivals, 0, shuffled, 0, size);
    double last = Ranks.select(shuffled, size, count - 1);
    int ties = 0;
    for (int i = 0; i < count; i++) {
      ties += shuffled[i] == last ? 1 : 0;
    }
    for (int word = 0, next = 0; next < size; word++) {
      for (long bits = bracketed[word]; bits != 0; bits &= bits - 1) {
        double value = rivals[next++];
        chosen[word] |= value < last ? Long.lowestOneBit(bits) : 0;
        if (value == last && ties-- > 0) {
          chosen[word] |= Long.lowestOneBit(bits);
        }
      }
    }
  }

  private int[] places(int count) {
    int[] places = new int[count];
    for (int word = 0, found = 0; found < count; word++) {
      for (long bits = chosen[word]; bits != 0; bits &= bits - 1) {
        places[found++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return places;
  }
}
