package dev.biwolfe.kernel.internal.graph;

import java.util.Arrays;

/**
 * Sorts a window's entries into {@link Segment}s, and merges those that are listed more than once.
 * One thread uses it. An entry's <em>kind</em> is the number of its segment among all that can be.
 */
final class WindowSorter {

  /** The counts of a third of a pair's bits stay in the first-level cache. */
  private static final int DIGITS = 3;

  private final int layers;
  private final int digitBits;
  private final int[] digitCounts;

  /** The entries of each kind, and then the next place for one. All are 0 between windows. */
  private final int[] cursors;

  private final int[] presentKinds;
  private int kindCount;
  private PackedEntries listed = new PackedEntries(0, 0, PackedEntries.Form.ONES);

  /** Each entry's place in {@link #listed}, below its pair. */
  private long[] keys = {};

  /** Room for sorting, and then the places of the entries that are kept, below their kinds. */
  private long[] spare = {};

  private int kept;

  /** The distinct pairs of the latest window. */
  int pairs;

  WindowSorter(int nodes, int layers) {
    this.layers = layers;

    int pairBits = Math.min(Integer.SIZE, Pairs.ROW_BITS + Windows.bitsBelow(nodes));
    digitBits = (pairBits + DIGITS - 1) / DIGITS;
    digitCounts = new int[DIGITS << digitBits];
    cursors = new int[Math.multiplyExact(Pairs.stretches(nodes), layers + 1)];
    presentKinds = new int[cursors.length];
  }

  /** Moves the distinct entries to the front. */
  Segment[] merge(PackedEntries slab, int start, int size) {
    if (size == 0) {
      pairs = 0;
      return new Segment[0];
    } else if (keys.length < size) {
      keys = new long[Entries.roomFor(size)];
      spare = new long[keys.length];
      listed = slab.withRoom(keys.length);
    }
    slab.copyTo(start, size, listed);
    sortByPair(size);
    findKinds(size);
    Segment[] segments = segments(start);
    store(slab);
    for (int g = 0; g < kindCount; g++) {
      cursors[presentKinds[g]] = 0;
    }
    return segments;
  }

  private void sortByPair(int size) {
    Arrays.fill(digitCounts, 0);
    load(listed.pairs, size, keys, digitCounts, digitBits);
    for (int digit = 0; digit < DIGITS; digit++) {
      int[] starts = startsOfDigit(digit);
      long[] sorted = spare;
      distribute(keys, size, Integer.SIZE + digit * digitBits, starts, sorted);
      spare = keys;
      keys = sorted;
    }
  }

  private static void load(int[] pairs, int size, long[] keys, int[] counts, int bits) {
    int mask = (1 << bits) - 1;
    for (int k = 0; k != size; k++) {
      int pair = pairs[k];
      keys[k] = (long) pair << Integer.SIZE | k;
      counts[pair & mask]++;
      counts[(1 << bits) + (pair >>> bits & mask)]++;
      counts[(2 << bits) + (pair >>> (2 * bits))]++;
    }
  }

  private int[] startsOfDigit(int digit) {
    int[] starts = new int[1 << digitBits];
    System.arraycopy(digitCounts, digit << digitBits, starts, 1, starts.length - 1);
    PrefixSums.accumulate(starts);
    return starts;
  }

  private static void distribute(long[] from, int size, int shift, int[] starts, long[] to) {
    int mask = starts.length - 1;
    for (int k = 0; k != size; k++) {
      to[starts[(int) (from[k] >>> shift) & mask]++] = from[k];
    }
  }

  private void findKinds(int size) {
    kindCount = 0;
    kept = 0;
    pairs = 0;
    for (int k = 0, end; k < size; k = end) {
      end = k + 1;
      while (end < size && (keys[k] ^ keys[end]) >>> Integer.SIZE == 0) {
        end++;
      }
      if (end == k + 1) {
        pairs++;
        keep((int) keys[k], listed.tag((int) keys[k]) + 1);
      } else {
        keepRepeated(k, end);
      }
    }
  }

  /** The kinds of shared pairs are the numbers that no tag plus one takes. */
  private void keepRepeated(int from, int to) {
    int end = heaviestOfEachTag(from, to);
    for (int k = from, next; k < end; k = next, pairs++) {
      int tag = (int) (keys[k] >>> Integer.SIZE);
      int sharedKind = tag - tag % (layers + 1);
      next = k + 1;
      while (next < end && keys[next] >>> Integer.SIZE < sharedKind + layers) {
        next++;
      }
      for (int i = k; i < next; i++) {
        keep((int) keys[i], next == k + 1 ? tag + 1 : sharedKind);
      }
    }
  }

  /** Leaves some keys with their tags on top, each tag once, and returns where they end. */
  private int heaviestOfEachTag(int from, int to) {
    // Most files list layer after layer, and the tags are then in order already.
    boolean sorted = true;
    for (int k = from; k != to; k++) {
      keys[k] = (long) listed.tag((int) keys[k]) << Integer.SIZE | (int) keys[k];
      sorted &= k == from || keys[k - 1] < keys[k];
    }
    if (!sorted) {
      Arrays.sort(keys, from, to);
    }
    int last = from;
    for (int k = from + 1; k != to; k++) {
      if ((keys[last] ^ keys[k]) >>> Integer.SIZE != 0) {
        keys[++last] = keys[k];
      } else if (listed.isHeavier((int) keys[k], (int) keys[last])) {
        keys[last] = keys[k];
      }
    }
    return last + 1;
  }

  private void keep(int entry, int kind) {
    spare[kept++] = (long) kind << Integer.SIZE | entry;
    if (cursors[kind]++ == 0) {
      presentKinds[kindCount++] = kind;
    }
  }

  /** Leaves each kind's cursor at its start. */
  private Segment[] segments(int start) {
    Arrays.sort(presentKinds, 0, kindCount);
    Segment[] segments = new Segment[kindCount];
    for (int g = 0, from = start; g < kindCount; from = segments[g++].to()) {
      int kind = presentKinds[g];
      segments[g] =
          new Segment(kind % (layers + 1) - 1, kind / (layers + 1), from, from + cursors[kind]);
      cursors[kind] = from;
    }
    return segments;
  }

  private void store(PackedEntries slab) {
    for (int k = 0; k != kept; k++) {
      slab.copy(listed, (int) spare[k], cursors[(int) (spare[k] >>> Integer.SIZE)]++);
    }
  }
}
