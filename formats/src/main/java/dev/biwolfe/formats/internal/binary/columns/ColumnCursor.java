package dev.biwolfe.formats.internal.binary.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Walks down some columns of a table at once. The others are never decoded. */
public final class ColumnCursor implements AutoCloseable {
  /** A smaller table is read before other threads would have started. */
  private static final int SERIAL_CELLS = 1 << 16;

  private final ColumnTable.Groups groups;
  private final BlocksAhead ahead;
  private final int[] columns;
  private final List<Supplier<CellBlock>> sources = new ArrayList<>();
  private final CellBlock[] blocks;
  private final int[] positions;
  private long leftInGroup;

  /** Starts at the first row. The other methods count among the given columns. */
  public ColumnCursor(ColumnTable table, int[] columns, int threads) {
    this.groups = table.groups();
    this.ahead = new BlocksAhead(table.length() < SERIAL_CELLS ? 0 : threads - 1);
    this.columns = columns;
    this.blocks = new CellBlock[columns.length];
    this.positions = new int[columns.length];
  }

  static ColumnCursor overAll(ColumnTable table) {
    return new ColumnCursor(table, IntStream.range(0, table.names().size()).toArray(), 1);
  }

  /** Returns how many rows from here on are in the blocks of all columns, or 0 at the end. */
  public int available() {
    if (leftInGroup == 0 && !nextGroup()) {
      return 0;
    }
    long rows = Math.min(leftInGroup, Integer.MAX_VALUE);
    for (int c = 0; c < blocks.length; c++) {
      if (positions[c] == blocks[c].size()) {
        blocks[c] = sources.get(c).get();
        positions[c] = 0;
      }
      rows = Math.min(rows, blocks[c].size() - positions[c]);
    }
    return (int) rows;
  }

  public CellBlock block(int c) {
    return blocks[c];
  }

  /** Returns where the current row is in a column's block. */
  public int position(int c) {
    return positions[c];
  }

  /** Passes over rows that are {@link #available}. */
  public void advance(int rows) {
    leftInGroup -= rows;
    for (int c = 0; c < positions.length; c++) {
      positions[c] += rows;
    }
  }

  /** Returns the current row, which is {@link #available}. */
  List<String> row() {
    List<String> row = new ArrayList<>(blocks.length);
    for (int c = 0; c < blocks.length; c++) {
      row.add(blocks[c].text(positions[c]));
    }
    return row;
  }

  @Override
  public void close() {
    ahead.close();
    groups.close();
  }

  private boolean nextGroup() {
    leftInGroup = groups.next();
    sources.clear();
    for (int c = 0; leftInGroup > 0 && c < columns.length; c++) {
      sources.add(ahead.of(groups.column(columns[c]), leftInGroup));
    }
    Arrays.fill(blocks, CellBlock.EMPTY);
    Arrays.fill(positions, 0);
    return leftInGroup > 0;
  }
}
