package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.TotalRow;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds rows of totals in a table. One that has both the word and the sums is skipped, and a last
 * row with either gets a warning.
 */
final class TableTotals {
  /** Totals are often rounded. */
  private static final double TOLERANCE = 1e-3;

  /** Fewer rows may add up by chance. */
  private static final int LEAST_ROWS = 10;

  private final RowCursor rows;
  private final int[] places;
  private final DenseCellMatrix cells;

  /** The rows of earlier files, which a row of totals does not count. */
  private final int firstRow;

  /**
   * The sum of each column over the rows before {@link #summed}, and that sum at the latest
   * subtotal.
   */
  private final double[] sums;

  private double[] subtotals;
  private int summed;

  private String word = "";
  private long wordLine;

  TableTotals(RowCursor rows, int[] places, DenseCellMatrix cells) {
    this.rows = rows;
    this.places = places;
    this.cells = cells;
    this.firstRow = cells.rows();
    this.summed = firstRow;
    this.sums = new double[places.length];
    this.subtotals = sums.clone();
  }

  /** Returns whether the cursor's row holds totals, given the number in each of its cells. */
  boolean skips(IntToDoubleFunction numberInCell) {
    if (rows.isEmpty(0)
        || !TotalRow.mayBegin(rows.bytes[rows.starts[0]])
        || !TotalRow.isWord(rows.text(0))) {
      return false;
    }
    word = rows.text(0);
    wordLine = rows.line;
    for (; summed < cells.rows(); summed++) {
      for (int c = 0; c < sums.length; c++) {
        sums[c] += number(summed, c);
      }
    }
    double[] claimed = Arrays.stream(places).mapToDouble(numberInCell).toArray();
    if (summed - firstRow < 2
        || !(addsUp(claimed, c -> sums[c]) || addsUp(claimed, c -> sums[c] - subtotals[c]))) {
      return false;
    }
    subtotals = sums.clone();
    rows.warn(TotalRow.skipped(word, wordLine));
    return true;
  }

  /** Warns if the last row that was kept, which is on this line, may hold totals. */
  void checkLast(long line) {
    int last = cells.rows() - 1;
    boolean sum =
        last - firstRow >= LEAST_ROWS
            && IntStream.range(0, places.length).allMatch(c -> isSumOfOthers(last, c))
            && IntStream.range(0, places.length).anyMatch(c -> number(last, c) != 0);
    if (line == wordLine || sum) {
      rows.warn(
          "took the last row, "
              + (sum ? "which has the sums of the others" : MessageText.quote(word))
              + ", for data; if it holds totals, remove it");
    }
  }

  private boolean isSumOfOthers(int last, int column) {
    double sum = 0;
    for (int row = firstRow; row < last; row++) {
      sum += number(row, column);
    }
    return agree(number(last, column), sum);
  }

  /**
   * Returns whether a row holds the column sums. Half of the columns must match, since others may
   * hold means.
   */
  private static boolean addsUp(double[] claimed, IntToDoubleFunction sum) {
    int[] given =
        IntStream.range(0, claimed.length).filter(c -> Math.abs(claimed[c]) > 0).toArray();
    long agreeing =
        Arrays.stream(given).filter(c -> agree(claimed[c], sum.applyAsDouble(c))).count();
    return agreeing > 0 && 2 * agreeing >= given.length;
  }

  private static boolean agree(double claimed, double sum) {
    return Math.abs(claimed - sum) <= TOLERANCE * Math.abs(sum);
  }

  private double number(int row, int column) {
    double cell = cells.cell(row, column);
    return Double.isNaN(cell) ? 0 : cell;
  }
}
