package dev.biwolfe.kernel.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows of a graph, cut into <em>windows</em> of about equal work, and those grouped into
 * <em>bands</em>. A window's rows and entries fit in cache, and a band is one thread's task.
 *
 * <p>A window lies within an aligned block of {@link Pairs#ROWS} rows.
 *
 * @param firstRows each window's first row, and last the number of nodes
 * @param firstWindows each band's first window, and last the number of windows
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Windows(int[] firstRows, int[] firstWindows) implements Serializable {
  /** Windows are cut at about so many places, unless their rows are too few for that. */
  private static final int CELL_COUNT_BITS = 14;

  /** Enough for 64 threads. The pairs of larger windows lie closer, and miss the cache less. */
  private static final int WANTED_WINDOWS = 128;

  private static final int WANTED_BANDS = 256;

  /** The entries of a window, which is sorted in cache. */
  private static final int SMALL_WINDOW = 1 << 12;

  private static final int LARGE_WINDOW = 1 << 18;

  private static final int SMALL_BAND = 1 << 17;

  static int bitsBelow(int bound) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, bound) - 1);
  }

  /** Entries are counted in <em>cells</em> of {@code 2^cellBits} rows, and no window splits one. */
  static int cellBits(int nodes) {
    return Math.max(0, Math.min(Pairs.ROW_BITS, bitsBelow(nodes) - CELL_COUNT_BITS));
  }

  /** Cuts rows whose cells have so many entries. */
  static Windows cut(int nodes, long[] cellSizes, long entries) {
    int cellBits = cellBits(nodes);
    long windowSize = Math.max(SMALL_WINDOW, Math.min(LARGE_WINDOW, entries / WANTED_WINDOWS));
    long bandSize = Math.max(SMALL_BAND, entries / WANTED_BANDS);
    IntStream.Builder firstRows = IntStream.builder();
    IntStream.Builder firstWindows = IntStream.builder();
    int windows = 0;
    long inWindow = 0;
    long inBand = bandSize;
    for (int cell = 0; cell < cellSizes.length; cell++) {
      int row = cell << cellBits;
      // The slack keeps a block of a little more than one window's entries in one piece.
      if (row % Pairs.ROWS == 0 || inWindow + cellSizes[cell] > 1.5 * windowSize) {
        if (inBand >= bandSize) {
          firstWindows.add(windows);
          inBand = 0;
        }
        firstRows.add(row);
        windows++;
        inWindow = 0;
      }
      inWindow += cellSizes[cell];
      inBand += cellSizes[cell];
    }
    return new Windows(
        firstRows.add(nodes).build().toArray(), firstWindows.add(windows).build().toArray());
  }

  /** Returns these windows in so many bands, unless they are in fewer already. */
  Windows inBands(long wanted) {
    int count = (int) Math.min(bands(), Math.max(1, wanted));
    int[] firsts = new int[count + 1];
    Arrays.setAll(firsts, band -> firstWindows[bands() * band / count]);
    return new Windows(firstRows, firsts);
  }

  public int nodes() {
    return firstRows[count()];
  }

  public int count() {
    return firstRows.length - 1;
  }

  public int bands() {
    return firstWindows.length - 1;
  }

  public int firstRow(int window) {
    return firstRows[window];
  }

  public int firstWindow(int band) {
    return firstWindows[band];
  }

  /** Returns the row to which the low bits of a window's pairs are added. */
  public int baseRow(int window) {
    return firstRows[window] & -Pairs.ROWS;
  }
}
