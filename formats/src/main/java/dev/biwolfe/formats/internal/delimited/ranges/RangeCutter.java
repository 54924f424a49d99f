package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.text.LineSource;

/** Cuts the rest of a text into ranges of whole lines, for one thread at a time. */
final class RangeCutter {
  /**
   * Ranges start small and grow. The names of the first rows are thus known early, and the JIT
   * compiler has seen a range begin and end before it compiles the scanner.
   */
  private static final int FIRST_RANGE = 1 << 12;

  private final LineSource lines;
  private final int largestRange;
  private int rangeBytes;
  private int position;

  RangeCutter(LineSource lines, int position, int largestRange) {
    this.lines = lines;
    this.position = position;
    this.largestRange = largestRange;
    this.rangeBytes = Math.min(FIRST_RANGE, largestRange);
  }

  /** Fills a range with the next lines. Returns false if they are the last that can be read. */
  boolean cut(LineRange range) {
    range.clear();
    while (range.length < rangeBytes) {
      if (position == lines.limit() && !fill()) {
        return false;
      }
      byte[] text = lines.bytes();
      int end = Math.min(lines.limit(), position + rangeBytes - range.length);
      while (end < lines.limit() && text[end - 1] != '\n') {
        end++;
      }
      range.append(text, position, end);
      position = end;
    }
    rangeBytes = Math.min(rangeBytes + rangeBytes / 4, largestRange);
    return true;
  }

  /** Throws the fault that ended the ranges, if one did, now that its line is known. */
  void reportFault(long line) {
    lines.fill(0, line);
  }

  private boolean fill() {
    int from = position;
    position = 0;
    try {
      return lines.fill(from, 0);
    } catch (InputException metAgainByReportFault) {
      return false; // A fault in the rows before it must come first.
    }
  }
}
