package dev.biwolfe.kernel.cpu.internal.memory;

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
  private static final int TILE_COLUMNS = 1 << 17;

  /** The mean segment length below which another pass costs more than its locality gains. */
  private static final int MIN_SEGMENT = 3;

  /** From this length on, one misprediction does not count, and segments stay in their order. */
  private static final int LONG_SEGMENT = 128;

  private final int rows;

  /** In units of 2⁻³², since a division for each entry would be slow. */
  private final long tilesPerColumn;

  public final int tiles;

  /** The row of each segment. Tile t has the segments from {@code t * rows} on. */
  public final int[] segmentRows;

  /** Where each segment's entries start, and last the number of entries. */
  public final int[] segmentStarts;

  /** The column of each entry. */
  public final int[] columns;

  /** The number that each entry came with, which leads to its value. */
  public final int[] tags;

  /** Lays out entries that come in any order. */
  public SparseLayout(int rows, int columnCount, int size, Entries entries) {
    this.rows = rows;
    int mostTiles = size / Math.max(1, rows) / MIN_SEGMENT;
    tiles = Math.max(1, Math.min((columnCount - 1) / TILE_COLUMNS + 1, mostTiles));
    tilesPerColumn = ((long) tiles << 32) / Math.max(1, columnCount);
    segmentRows = HeapArrays.ints((long) tiles * rows, "a sparse matrix");
    segmentStarts = HeapArrays.ints(segmentRows.length + 1L, "a sparse matrix");
    segmentStarts[segmentRows.length] = size;
    columns = HeapArrays.ints(size, "a sparse matrix");
    tags = HeapArrays.ints(size, "a sparse matrix");

    int[] cursors = HeapArrays.ints(segmentRows.length, "a sparse matrix");
    entries.forEach((row, column, tag) -> cursors[tileOf(column) * rows + row]++);
    int placed = 0;
    for (int tile = 0; tile < tiles; tile++) {
      for (int window = 0; window < windows(); window++) {
        placed = placeSegments(tile, window, placed, cursors, firstSegment(tile, window));
      }
    }
    entries.forEach(
        (row, column, tag) -> {
          int at = cursors[tileOf(column) * rows + row]++;
          columns[at] = column;
          tags[at] = tag;
        });
  }

  private int tileOf(int column) {
    return (int) ((column * tilesPerColumn) >>> 32);
  }

  /**
   * Orders one window's segments in a tile, and turns their lengths into the places where they
   * start.
   *
   * @param at the index of the first row's length
   * @return the place after the last entry
   */
  private int placeSegments(int tile, int window, int firstEntry, int[] lengths, int at) {
    int fromRow = firstRow(window);
    int count = firstRow(window + 1) - fromRow;
    int[] ranks = new int[LONG_SEGMENT + 2];
    for (int i = 0; i < count; i++) {
      ranks[Math.min(LONG_SEGMENT, lengths[at + i]) + 1]++;
    }
    int first = firstSegment(tile, window);
    ranks[0] = first;
    for (int length = 0; length < LONG_SEGMENT; length++) {
      ranks[length + 1] += ranks[length];
    }
    for (int i = 0; i < count; i++) {
      segmentRows[ranks[Math.min(LONG_SEGMENT, lengths[at + i])]++] = fromRow + i;
    }
    int entry = firstEntry;
    for (int segment = first; segment < first + count; segment++) {
      int place = at + segmentRows[segment] - fromRow;
      int length = lengths[place];
      segmentStarts[segment] = lengths[place] = entry;
      entry += length;
    }
    return entry;
  }

  public int windows() {
    return (rows + WINDOW - 1) / WINDOW;
  }

  /** Returns the first row of a window, or the row count past the last window. */
  private int firstRow(int window) {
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
