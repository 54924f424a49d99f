package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.loops.FloatRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.loops.FloatRows;
import dev.biwolfe.kernel.cpu.internal.memory.HeapArrays;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.internal.graph.Pairs;

/**
 * The matrices in single precision that all Laplacians of a graph share. Each kernel overwrites
 * what the one before has left.
 *
 * <p>Their columns are cut into <em>panels</em> of one vector, and their rows into the stretches of
 * {@link Pairs}. Each such part has arrays of its own, so a loop needs no offset into them. A
 * window lies within one stretch.
 */
final class FloatPanels {

  /**
   * The arrays of one panel and one stretch.
   *
   * @param twice has room for two matrices
   * @param kept the right-hand side of the latest solve
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Part(float[] operand, float[] result, float[] twice, float[] kept) {
    private Part(int entries) {
      this(allocate(entries), allocate(entries), allocate(2 * entries), allocate(entries));
    }

    private static float[] allocate(int entries) {
      // A vector that starts at a narrow last row reads past its end.
      return HeapArrays.floats(2L * ORIGIN + entries, "a Laplacian's solver");
    }

    /** Returns the distance between the two matrices, where they are not interleaved. */
    int second() {
      return operand.length - 2 * ORIGIN;
    }
  }

  /** The padded length of a panel's rows. The padding holds zeros. */
  int width;

  int count;
  private final int nodes;
  private final int stretches;
  private Part[] parts = {};
  private int reservedWidth;
  private long uses;

  FloatPanels(int nodes) {
    this.nodes = nodes;
    stretches = Pairs.stretches(nodes);
  }

  /** Returns a number that changes whenever a kernel begins to use the matrices. */
  long uses() {
    return uses;
  }

  /** Makes room for a kernel on so many columns. */
  void reserve(int columns) {
    uses++;
    width = FloatRows.widthOf(columns);
    count = (columns + width - 1) / width;
    if (width > reservedWidth || count * stretches > parts.length) {
      Part[] kept = width > reservedWidth ? new Part[0] : parts;
      Part[] all = new Part[count * stretches];
      for (int k = 0; k < all.length; k++) {
        int rows = Math.min(Pairs.COLUMNS, nodes - k % stretches * Pairs.COLUMNS);
        all[k] = k < kept.length ? kept[k] : new Part(rows * width);
      }
      parts = all;
      reservedWidth = width;
    }
  }

  /** Returns the part of a panel that holds a row. */
  Part part(int panel, int row) {
    return parts[panel * stretches + (row >> Pairs.COLUMN_BITS)];
  }

  /** Returns the number of entries before a row in its part. */
  int before(int row) {
    return (row & (Pairs.COLUMNS - 1)) * width;
  }

  /** Copies a factor times some rows of a panel of x. The factor brings x's entries to about 1. */
  void load(double factor, PaddedRows x, int panel, int from, int to, float[] out) {
    int at = ORIGIN + before(from);
    FloatRows.narrow(factor, x, x.at(from) + panel * width, to - from, width, out, at, width);
  }

  /** Adds a factor times some rows to those of a panel of x. */
  void addTo(double factor, float[] in, int offset, int panel, int from, int to, PaddedRows x) {
    int at = ORIGIN + offset + before(from);
    FloatRows.widen(factor, in, at, to - from, width, x, x.at(from) + panel * width);
  }
}
