package dev.biwolfe.kernel.cpu.internal.memory;

import java.util.Arrays;

/**
 * Where a sparse matrix keeps its entries, laid out for products with a dense block.
 *
 * <p>A product is bound by its random reads of the block. So the columns are cut into
 * <em>tiles</em> whose part of the block stays in cache, and each tile is a pass of its own. A
 * row's entries in a tile are a <em>segment</em>. Within a <em>window</em> of rows the segments are
 * ordered by length, so that the processor predicts where each one ends and reads ahead into the
 * next.
 */
public final class SparseLayout {
  /** Receives the entries of a matrix. */
  public interface Visitor {
    void entry(int row, int column, int tag);
  }

  /** Lists the entries of a matrix, in the same order each time. */
  public interface Entries {
    void forEach(Visitor visitor);
  }

  private static final int WINDOW = 256;
  private static final int TILE_COLUMNS = 1 << 16;

  /** The mean segment length below which another pass costs more than its locality gains. */
  private static final int MIN_SEGMENT = 8;

  private final int rows;
  public final int tiles;

  /** The row of each segment. Tile t has the segments from {@code t * rows} on. */
  public final int[] segmentRows;

  /** Where each segment's entries start, and last the number of entries. */
  public final int[] segmentStarts;

  /** The column of each entry. */
  public final int[] columns;

  /** The number that each entry came with, which leads to its value. */
  public final int[] tags;

  public SparseLayout(int rows, int columnCount, int size, Entries entries) {
    this.rows = rows;
    int mostTiles = size / Math.max(1, rows) / MIN_SEGMENT;
    tiles = Math.max(1, Math.min((columnCount - 1) / TILE_COLUMNS + 1, mostTiles));
    int tileWidth = (columnCount - 1) / tiles + 1;
    segmentRows = HeapArrays.ints((long) tiles * rows, "a sparse matrix");
    segmentStarts = HeapArrays.ints(segmentRows.length + 1L, "a sparse matrix");
    columns = HeapArrays.ints(size, "a sparse matrix");
    tags = HeapArrays.ints(size, "a sparse matrix");

    int[] cursors = HeapArrays.ints(segmentRows.length, "a sparse matrix");
    entries.forEach((row, column, tag) -> cursors[column / tileWidth * rows + row]++);
    for (int tile = 0; tile < tiles; tile++) {
      for (int window = 0; window < windows(); window++) {
        placeSegments(tile * rows, firstRow(window), firstRow(window + 1), cursors);
      }
    }
    entries.forEach(
        (row, column, tag) -> {
          int at = cursors[column / tileWidth * rows + row]++;
          columns[at] = column;
          tags[at] = tag;
        });
  }

  /** Orders one window's segments, and turns their lengths into the places where they start. */
  private void placeSegments(int base, int fromRow, int toRow, int[] lengths) {
    long[] keys = new long[toRow - fromRow];
    for (int row = fromRow; row < toRow; row++) {
      keys[row - fromRow] = (long) lengths[base + row] << 32 | row;
    }
    Arrays.sort(keys);
    int segment = base + fromRow;
    for (long key : keys) {
      int row = (int) key;
      segmentRows[segment] = row;
      segmentStarts[segment + 1] = segmentStarts[segment] + lengths[base + row];
      lengths[base + row] = segmentStarts[segment++];
    }
  }

  public int windows() {
    return (rows + WINDOW - 1) / WINDOW;
  }

  /** Returns the first row of a window, or the row count past the last window. */
  public int firstRow(int window) {
    return (int) Math.min(rows, (long) window * WINDOW);
  }

  /** Returns the first segment of a window in a tile. */
  public int firstSegment(int tile, int window) {
    return tile * rows + firstRow(window);
  }

  /** Returns the mean work of a window in one tile, for a block with this stride. */
  public long windowWork(int stride) {
    return (columns.length / tiles + (long) rows)
        / Math.max(1, windows())
        * Math.max(2, stride / 2);
  }
}
