package dev.biwolfe.formats.internal.delimited.ranges;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.internal.binary.columns.CellBlock;
import dev.biwolfe.formats.internal.binary.columns.ColumnCursor;
import dev.biwolfe.formats.internal.binary.columns.ColumnTable;
import dev.biwolfe.formats.internal.binary.columns.TextPool;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes runs of rows from a table that is stored by columns. Its numbers never become text. */
public final class ColumnRuns {
  private static final int CELLS_IN_RUN = 1 << 14;
  private static final int LEAST_ROWS = 16;
  private static final int SMALL_NUMBERS = 10_000_000;
  private static final byte[] LINE_END = {'\n'};

  private final RowCursor rows;
  private final ColumnPlan plan;
  private final int[] wanted;
  private final int width;
  private final int mostRows;
  private final LineRange range = new LineRange();

  /** For each wanted column, whether the current run has text in it. */
  private final boolean[] hasText;

  /**
   * For each wanted column of names: its current texts, and one more than the index of each, or 0.
   */
  private final @Nullable TextPool[] pools;

  private final int[][] settled;

  public ColumnRuns(RowCursor rows, ColumnPlan plan) {
    this.rows = rows;
    this.plan = plan;
    this.wanted = plan.wanted();
    this.width = plan.width();
    this.hasText = new boolean[wanted.length];
    this.pools = new TextPool[wanted.length];
    this.settled = new int[wanted.length][0];
    this.mostRows = Math.max(LEAST_ROWS, CELLS_IN_RUN / width);
    range.cells = new double[Math.multiplyExact(mostRows, width)];
    Arrays.fill(range.cells, Cells.text(0, 0));
  }

  /** Passes on all rows, whose cells the tokenizer can then show. */
  public void forEach(ColumnTable table, Consumer<RowRun> reader) {
    long line = table.hasHeader() ? 2 : 1;
    try (ColumnCursor cursor = new ColumnCursor(table, wanted, rows.options.threads())) {
      for (int ready = cursor.available(); ready > 0; ready = cursor.available()) {
        int size = Math.min(ready, mostRows);
        while (!fill(cursor, size)) {
          if (size == 1) {
            throw rows.source.error(
                line,
                "this row has more than 16 MB of text",
                "leave the column out with --ignore-columns");
          }
          size /= 2;
        }
        RowRun run = new RowRun(range, 0, range.length, width, 0, size);
        run.firstLine = line;
        rows.bytes = range.bytes;
        reader.accept(run);
        for (int c = 0; c < wanted.length; c++) {
          if (hasText[c] && plan.names[wanted[c]] != null) {
            remember(cursor.block(c), cursor.position(c), size, c);
          }
        }
        cursor.advance(size);
        line += size;
      }
    }
  }

  /** Returns false if the rows have too much text for one range. */
  private boolean fill(ColumnCursor cursor, int size) {
    range.clear();
    range.stored = size * width;

    for (int c = 0; c < wanted.length; c++) {
      int before = range.length;
      copy(cursor.block(c), cursor.position(c), size, c);
      hasText[c] = range.length > before;
    }
    if (range.length >= Cells.LONGEST_RANGE) {
      return false;
    }
    range.append(LINE_END, 0, 1);
    NameFinder finder = new NameFinder(range, width);
    for (int c = 0; c < wanted.length; c++) {
      NameIndex names = plan.names[wanted[c]];
      if (names != null) {
        finder.findNumbers(wanted[c], names);
        if (hasText[c]) {
          finder.findTexts(wanted[c], names);
        }
      }
    }
    return true;
  }

  /** The common cells go through short loops of their own, which the JIT compiler takes early. */
  private void copy(CellBlock block, int first, int size, int c) {
    double[] from = block.cells();
    int column = wanted[c];
    boolean names = plan.names[column] != null;
    if (names && !block.texts().equals(pools[c])) {
      pools[c] = block.texts();
      settled[c] = new int[block.texts().size()];
    }
    for (int row = 0; row < size; ) {
      if (names) {
        row += copyNames(from, first + row, size - row, row * width + column, settled[c]);
      } else if (plan.numbers[column]) {
        row += copyFinite(from, first + row, size - row, row * width + column);
      }
      if (row < size) {
        row +=
            repeat(
                text(block, first + row, names),
                from,
                first + row,
                size - row,
                row * width + column);
      }
    }
  }

  /**
   * Keeps the indices that the reader has given to texts, so that a dictionary's are looked up
   * once.
   */
  private void remember(CellBlock block, int first, int size, int c) {
    for (int row = 0; row < size; row++) {
      double cell = block.cells()[first + row];
      double index = range.cells[row * width + wanted[c]];
      if (Double.isNaN(cell) && index >= 0) {
        settled[c][TextPool.index(cell)] = (int) index + 1;
      }
    }
  }

  /** This and the next two copy up to {@code most} cells, and return how many they did. */
  private int copyFinite(double[] from, int at, int most, int place) {
    double[] into = range.cells;
    int done = 0;
    for (; done < most && Math.abs(from[at + done]) <= Double.MAX_VALUE; done++) {
      into[place + done * width] = from[at + done];
    }
    return done;
  }

  private int copyNames(double[] from, int at, int most, int place, int[] known) {
    double[] into = range.cells;
    int done = 0;
    for (; done < most; done++) {
      double cell = from[at + done];
      if (cell >= 0 && cell < SMALL_NUMBERS && cell == Math.rint(cell)) {
        into[place + done * width] = Cells.numberedName(cell);
      } else if (Double.isNaN(cell) && known[TextPool.index(cell)] > 0) {
        into[place + done * width] = known[TextPool.index(cell)] - 1;
      } else {
        break;
      }
    }
    return done;
  }

  private int repeat(double cell, double[] from, int at, int most, int place) {
    double[] into = range.cells;
    long same = Double.doubleToRawLongBits(from[at]);
    int done = 0;
    for (; done < most && Double.doubleToRawLongBits(from[at + done]) == same; done++) {
      into[place + done * width] = cell;
    }
    return done;
  }

  private double text(CellBlock block, int at, boolean names) {
    double cell = block.cells()[at];
    boolean pooled = Double.isNaN(cell);
    byte[] text = pooled ? block.texts().bytes() : block.text(at).getBytes(UTF_8);
    int start = pooled ? block.texts().start(cell) : 0;
    int end = pooled ? block.texts().end(cell) : text.length;
    while (start < end && (text[start] & 0xff) <= ' ') {
      start++;
    }
    while (start < end && (text[end - 1] & 0xff) <= ' ') {
      end--;
    }
    int number = names ? NameIndex.smallNumber(text, start, end) : -1;
    if (number >= 0) {
      return Cells.numberedName(number);
    }
    int before = range.length;
    if (before < Cells.LONGEST_RANGE) {
      range.append(text, start, end);
    }
    return Cells.text(before, range.length);
  }
}
