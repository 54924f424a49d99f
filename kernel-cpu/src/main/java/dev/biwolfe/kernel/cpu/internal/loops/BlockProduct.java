package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static dev.biwolfe.kernel.cpu.internal.loops.ProductTiles.PANEL;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;

/**
 * The products of a table and a wide block, cut into {@link ProductTiles}. A tile overwrites its
 * part of the result, so the last ones may overlap others and no row is left over.
 */
final class BlockProduct {
  /** The table's rows in a pass of a transposed product, which stay in cache for all its tiles. */
  private static final int DEPTH = 96;

  /** The entries of the panels in a pass of a product, which stay in the second-level cache. */
  private static final int CACHED = 1 << 16;

  /** Without the instruction, the JDK computes a fused multiply-add through BigDecimal. */
  private static final boolean HAS_FMA = JvmFlags.isOn("UseFMA");

  private BlockProduct() {}

  /** Returns how many of a block's columns, padding included, are taken in panels. */
  static int panelColumns(PaddedRows w) {
    int vectors = (w.columns() + COUNT - 1) / COUNT;
    // Two and two are faster than three and one.
    return HAS_FMA && vectors != 4 ? vectors / 3 * PANEL : 0;
  }

  /** Copies the first {@link #panelColumns} of w, one panel after the other. */
  static void pack(PaddedRows w, int rows, double[] panels) {
    for (int column = 0, end = panelColumns(w); column < end; column += PANEL) {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(w.data(), w.at(row) + column, panels, column * rows + row * PANEL, PANEL);
      }
    }
  }

  /**
   * Writes the product of some rows of x and w, whose panels are {@linkplain #pack packed}. The
   * rows of a tile lie far apart, so that each moves along a long stream, which the processor
   * prefetches.
   */
  static void multiply(
      TableData.Dense x, Chunk rows, PaddedRows w, double[] panels, double[] out, int outAt) {
    int stride = w.stride();
    int packed = panelColumns(w);
    int width = PANEL * Math.max(1, CACHED / PANEL / x.columns());
    for (int column = 0; column < packed; column += width) {
      multiplyPanels(x, rows, panels, column, Math.min(column + width, packed), out, outAt, stride);
    }
    int features = x.columns();
    int gap = (rows.to - rows.from) / 6;
    for (int row = rows.from; row < rows.to - 5 * gap; row++) {
      sixRows(
          x.values(),
          row * features,
          gap * features,
          1,
          features,
          w,
          0,
          packed,
          out,
          outAt + (row - rows.from) * stride,
          gap * stride);
    }
  }

  private static void multiplyPanels(
      TableData.Dense x,
      Chunk rows,
      double[] panels,
      int fromColumn,
      int toColumn,
      double[] out,
      int outAt,
      int stride) {
    int features = x.columns();
    int gap = (rows.to - rows.from) / 4;
    for (int row = rows.from; row < rows.to - 3 * gap; row++) {
      for (int column = fromColumn; column < toColumn; column += PANEL) {
        ProductTiles.fourByThree(
            x.values(),
            row * features,
            gap * features,
            panels,
            column * features,
            features,
            out,
            outAt + (row - rows.from) * stride + column,
            gap * stride);
      }
    }
  }

  /** Adds the rows' share of the transposed product with r to their results. */
  static void addTransposed(TableData.Dense x, Chunk rows, PaddedRows r) {
    int features = x.columns();
    int stride = r.stride();
    double[] share = rows.scratch(features * stride);
    // With fewer features than a tile has rows, all six are the same one.
    int gap = features < 6 ? 0 : 1;
    for (int top = rows.from; top < rows.to; top += DEPTH) {
      int depth = Math.min(DEPTH, rows.to - top);
      // The tiles walk down the table's columns, which the processor does not prefetch.
      rows.fetch(x.values(), top * features, (top + depth) * features);
      for (int next = 0; next < features; next += 1 + 5 * gap) {
        int feature = Math.min(next, features - 1 - 5 * gap);
        sixRows(
            x.values(),
            top * features + feature,
            gap,
            features,
            depth,
            r,
            top,
            0,
            share,
            feature * stride,
            gap * stride);
      }
      add(share, rows.results, rows.resultsAt, features * stride);
    }
  }

  /** Writes six rows of the product of A and the part of b from a row and a column on. */
  private static void sixRows(
      double[] a,
      int aAt,
      int down,
      int across,
      int depth,
      PaddedRows b,
      int bRow,
      int firstColumn,
      double[] c,
      int cAt,
      int cDown) {
    for (int column = firstColumn; column < b.columns(); ) {
      int bAt = b.at(bRow) + column;
      if (HAS_FMA && b.columns() - column > COUNT) {
        ProductTiles.sixByTwo(
            a, aAt, down, across, b.data(), bAt, b.stride(), depth, c, cAt + column, cDown);
        column += 2 * COUNT;
      } else {
        ProductTiles.sixByOne(
            a, aAt, down, across, b.data(), bAt, b.stride(), depth, c, cAt + column, cDown);
        column += COUNT;
      }
    }
  }

  private static void add(double[] share, double[] sums, int at, int length) {
    for (int i = 0; i < length; i += COUNT) {
      fromArray(DOUBLES, share, i).add(fromArray(DOUBLES, sums, at + i)).intoArray(sums, at + i);
    }
  }
}
