package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.formats.internal.text.NameIndex;
import java.io.Serializable;
import java.util.Arrays;

/** Names, each with the earliest position at which it was met. */
final class Mentions {
  static final String SEPARATOR = "\0";

  /** The same, in the form that travels. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Sent(String names, long[] positions) implements Serializable {}

  private final NameIndex names = NameIndex.ids();
  private long[] positions = new long[16];

  static String[] split(String joined) {
    return joined.isEmpty() ? new String[0] : joined.split(SEPARATOR, -1);
  }

  static Mentions of(Iterable<Sent> pieces) {
    Mentions all = new Mentions();
    for (Sent piece : pieces) {
      String[] names = split(piece.names());
      for (int i = 0; i < names.length; i++) {
        all.add(names[i], piece.positions()[i]);
      }
    }
    return all;
  }

  private void add(String name, long position) {
    int known = names.size();
    int index = names.index(name);
    if (index == positions.length) {
      positions = Arrays.copyOf(positions, 2 * index);
    }
    positions[index] = index == known ? position : Math.min(position, positions[index]);
  }

  Sent sent() {
    return new Sent(String.join(SEPARATOR, names), Arrays.copyOf(positions, names.size()));
  }

  /** Numbers the names by their first mention. No two share a position. */
  NameIndex inOrder() {
    long[] sorted = Arrays.copyOf(positions, names.size());
    Arrays.parallelSort(sorted);
    int[] order = new int[sorted.length];
    for (int i = 0; i < order.length; i++) {
      order[Arrays.binarySearch(sorted, positions[i])] = i;
    }
    NameIndex numbered = NameIndex.ids();
    Arrays.stream(order).forEach(i -> numbered.index(names.get(i)));
    return numbered;
  }
}
