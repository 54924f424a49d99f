package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.internal.text.NameIndex;

/**
 * Replaces the names in a scanned range by their indices, where these are known.
 *
 * <p>Each step is a short loop over many cells. The cache misses of a large index then overlap,
 * which they cannot do between the mispredicted branches of parsing.
 */
final class NameFinder {
  private static final int BATCH = 256;

  private final LineRange range;
  private final byte[] text;
  private final double[] cells;
  private final int stored;
  private final int width;

  /**
   * A batch of text names: where in {@link #cells} each name is, and what has been found of it so
   * far.
   */
  private final int[] places = new int[BATCH];

  private final int[] found = new int[BATCH];
  private int size;

  NameFinder(LineRange range, int width) {
    this.range = range;
    this.text = range.bytes;
    this.cells = range.cells;
    this.stored = range.stored;
    this.width = width;
  }

  void findNumbers(int column, NameIndex names) {
    for (int at = column; at < stored; at += width) {
      int index = cells[at] < 0 ? names.findNumber(Cells.number(cells[at])) : -1;
      if (index >= 0) {
        cells[at] = index;
      }
    }
  }

  void findTexts(int column, NameIndex names) {
    for (int at = column; at < stored; ) {
      at = collect(at);
      guess(names);
      confirm(names);
    }
  }

  /** Fills the batch with the hashes of the next names, and returns where it stopped. */
  private int collect(int from) {
    int at = from;
    size = 0;
    long above = 0;
    for (; at < stored && size < BATCH; at += width) {
      double cell = cells[at];
      long bits = Double.doubleToRawLongBits(cell);
      // An apostrophe may be a guard against formulas, which is no part of the name.
      if (bits != above && Double.isNaN(cell) && text[Cells.start(cell)] != '\'') {
        places[size] = at;
        found[size++] = NameIndex.hash(text, Cells.start(cell), Cells.end(cell));
      }
      above = bits;
    }
    return at;
  }

  private void guess(NameIndex names) {
    for (int i = 0; i < size; i++) {
      found[i] = names.guess(found[i]);
    }
  }

  private void confirm(NameIndex names) {
    for (int i = 0; i < size; i++) {
      int start = Cells.start(cells[places[i]]);
      int end = Cells.end(cells[places[i]]);
      if (end > start && names.holds(found[i], text, start, end)) {
        range.settle(places[i], width, found[i]);
      }
    }
  }
}
