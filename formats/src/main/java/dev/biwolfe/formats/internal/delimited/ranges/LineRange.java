package dev.biwolfe.formats.internal.delimited.ranges;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/** Some whole lines of a file, and the ordinary rows among them. Its arrays are used many times. */
final class LineRange {
  byte[] bytes = {};
  int length;

  /** The {@link Cells} of the ordinary rows, row after row, and their number. */
  double[] cells = {};

  int stored;

  /** The runs that the reader has yet to reach. */
  final Queue<RowRun> runs = new ArrayDeque<>();

  /** Whether the reader may have it. The monitor of {@link ReadAhead} guards this. */
  boolean scanned;

  void clear() {
    length = 0;
    stored = 0;
    runs.clear();
  }

  /** Gives an index to the cell of a name, and to its repeats in the rows right below. */
  void settle(int place, int width, int index) {
    long name = Double.doubleToRawLongBits(cells[place]);
    int at = place;
    do {
      cells[at] = index;
      at += width;
    } while (at < stored && Double.doubleToRawLongBits(cells[at]) == name);
  }

  void append(byte[] text, int start, int end) {
    int needed = length + end - start;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 4);
    }
    System.arraycopy(text, start, bytes, length, end - start);
    length = needed;
  }
}
