package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import java.util.Arrays;

/**
 * Finds and parses the ordinary rows of one range. Such a row is one line that ends in LF or CRLF,
 * has the table's width and a first cell, holds no escape, and is no comment or header. Its cells
 * are those that the {@code Tokenizer} would find.
 *
 * <p>Each method that reads a cell stores it and returns the position after it, or {@link #ODD}.
 * They are small and are called for each cell, so that the JIT compiler takes them early and
 * quickly. A range ends in a line end, which stops every loop over bytes.
 */
final class RowScanner {
  private static final int ODD = -1;
  private static final int NONE = -1;

  /**
   * Scanning stops once irregular lines outnumber ordinary ones by this many, since it then costs
   * more than it saves.
   */
  private static final int MOST_IRREGULAR_LINES = 32;

  private final LineRange range;
  private final byte[] text;
  private final RowSyntax syntax;
  private final ColumnPlan plan;

  /** For each column of names, the last one that was no bare number: its text and its cell. */
  private final int[] recentStarts;

  private final int[] recentLengths;
  private final double[] recentCells;

  private double[] cells;
  private int stored;

  RowScanner(LineRange range, RowSyntax syntax, ColumnPlan plan) {
    this.range = range;
    this.text = range.bytes;
    this.syntax = syntax;
    this.plan = plan;
    this.recentStarts = new int[plan.namesEnd];
    this.recentLengths = new int[plan.namesEnd];
    this.recentCells = new double[plan.namesEnd];
    // Starts with a name that never matches. The JIT compiler then sees the mismatch branch early,
    // and need not recompile when a second layer appears.
    Arrays.fill(recentStarts, range.length - 1);
    Arrays.fill(recentLengths, NONE);
    this.cells = range.cells;
  }

  /** Adds the runs of ordinary rows to the range. */
  void scan() {
    int limit = range.length <= Cells.LONGEST_RANGE ? range.length : 0;
    int oddLead = 0;
    int at = 0;
    while (at < limit && oddLead < MOST_IRREGULAR_LINES) {
      int firstCell = stored;
      int end = rows(at);
      int rows = (stored - firstCell) / plan.width();
      if (rows > 0) {
        range.runs.add(new RowRun(range, at, end, plan.width(), firstCell, rows));
      }
      oddLead += 1 - rows;
      at = end;
      while (at < limit && text[at] != '\n') {
        at++;
      }
      at++;
    }
    range.cells = cells;
    range.stored = stored;
    findNames();
    for (RowRun run : range.runs) {
      run.rest = plan.preparation.apply(run);
    }
  }

  private void findNames() {
    NameFinder finder = new NameFinder(range, plan.width());
    for (int column = 0; column < plan.namesEnd; column++) {
      NameIndex names = plan.names[column];
      if (names != null) {
        finder.findNumbers(column, names);
        if (recentLengths[column] != NONE) {
          finder.findTexts(column, names);
        }
      }
    }
  }

  /** Reads rows up to an odd line or the end, and returns where that is. */
  private int rows(int start) {
    int at = start;
    while (at < range.length) {
      if (stored + plan.width() > cells.length) {
        growCells(at);
      }
      int next = row(at);
      if (next == ODD) {
        break;
      }
      stored += plan.width();
      at = next;
    }
    return at;
  }

  /** Makes room for as many cells as the text up to {@code at} suggests, and some more. */
  private void growCells(int at) {
    long likely = (long) stored * range.length / (at + 1);
    cells = Arrays.copyOf(cells, (int) (likely + likely / 8) + 2 * plan.width());
  }

  /** Returns the start of the next line, or {@link #ODD}. */
  private int row(int start) {
    int at = skipBlanks(start);
    if (!beginsRow(at)) {
      return ODD;
    }
    int last = plan.width() - 1;
    for (int column = 0; ; column++) {
      at =
          plan.names[column] != null
              ? name(at, column)
              : plan.numbers[column] ? number(at, column) : anyCell(at, column);
      if (at == ODD) {
        return ODD;
      }
      if (column == last) {
        return endRow(start, at);
      }
      at = nextCell(at);
      if (at == ODD) {
        return ODD;
      }
    }
  }

  private boolean beginsRow(int at) {
    int first = text[at] & 0xff;
    boolean mayBeEmpty =
        first == '"' ? text[at + 1] == '"' || (text[at + 1] & 0xff) <= ' ' : syntax.endsCell[first];
    return !mayBeEmpty && !syntax.beginsComment[first];
  }

  private int nextCell(int end) {
    if (!syntax.words) {
      return text[end] == syntax.delimiter ? end + 1 : ODD;
    }
    int at = skipBlanks(end);
    return at == end || syntax.endsCell[text[at] & 0xff] || text[at] == '#' ? ODD : at;
  }

  private int endRow(int start, int lastCellEnd) {
    int end = skipBlanks(lastCellEnd);
    int feed = text[end] == '\r' && end + 1 < range.length ? end + 1 : end;
    return text[feed] != '\n' || syntax.isHeader(text, start, end) ? ODD : feed + 1;
  }

  /** Reads a short decimal, in one pass over its bytes. */
  private int number(int start, int column) {
    byte[] text = this.text;
    // Signs come at random, so they are handled by arithmetic and not by a branch.
    int minus = (((text[start] & 0xff) ^ '-') - 1) >>> 31;
    int at = start + minus;
    long mantissa = 0;
    for (int digit; (digit = digit(text[at])) < 10; at++) {
      mantissa = 10 * mantissa + digit;
    }
    int digits = at - start - minus;
    int decimals = 0;
    if (text[at] == syntax.decimalMark) {
      int point = at++;
      for (int digit; (digit = digit(text[at])) < 10; at++) {
        mantissa = 10 * mantissa + digit;
      }
      decimals = at - point - 1;
      digits += decimals;
    }
    if (digits == 0 || !syntax.endsCell[text[at] & 0xff]) {
      return anyCell(start, column);
    }
    cells[stored + column] =
        digits <= Numerals.EXACT_DIGITS
            ? Numerals.exact(mantissa, decimals) * (1 - 2 * minus)
            : parse(start, at);
    return at;
  }

  /** Reads a name that is a small number, in one pass over its bytes. */
  private int name(int start, int column) {
    byte[] text = this.text;
    int at = start;
    int number = 0;
    for (int digit; (digit = digit(text[at])) < 10; at++) {
      number = 10 * number + digit;
    }
    if (!syntax.endsCell[text[at] & 0xff] || !NameIndex.areSmallNumber(text[start], at - start)) {
      return textName(start, column);
    }
    cells[stored + column] = Cells.numberedName(number);
    return at;
  }

  /** Reads a name that may repeat the one above, as a layer or a sorted source mostly does. */
  private int textName(int start, int column) {
    byte[] text = this.text;
    int above = recentStarts[column] - start;
    int at = start;
    while (!syntax.endsCell[text[at] & 0xff] && text[at] == text[at + above]) {
      at++;
    }
    if (syntax.endsCell[text[at] & 0xff] && at - start == recentLengths[column]) {
      cells[stored + column] = recentCells[column];
      return at;
    }
    int end = anyCell(start, column);
    if (end != ODD) {
      recentStarts[column] = start;
      recentLengths[column] = end - start;
      recentCells[column] = cells[stored + column];
    }
    return end;
  }

  /** Reads a cell that may have blanks or quotes around it. */
  private int anyCell(int from, int column) {
    int start = skipBlanks(from);
    if (text[start] == '"') {
      return quotedCell(start, column);
    }
    int end = start;
    while (!syntax.endsCell[text[end] & 0xff]) {
      end++;
    }
    store(start, end, column);
    return end;
  }

  /** An escape is not looked for: its second quote is no delimiter, which makes the row odd. */
  private int quotedCell(int open, int column) {
    int start = open + 1;
    int close = start;
    for (; text[close] != '"'; close++) {
      if (text[close] == '\n' || text[close] == '\r') {
        return ODD;
      }
    }
    while (start < close && (text[start] & 0xff) <= ' ') {
      start++;
    }
    store(start, close, column);
    return close + 1;
  }

  private void store(int start, int untrimmedEnd, int column) {
    int end = untrimmedEnd;
    while (end > start && (text[end - 1] & 0xff) <= ' ') {
      end--;
    }
    int number = plan.names[column] != null ? NameIndex.smallNumber(text, start, end) : -1;
    cells[stored + column] =
        number >= 0
            ? Cells.numberedName(number)
            : plan.numbers[column] ? parse(start, end) : Cells.text(start, end);
  }

  private double parse(int start, int end) {
    double number = Numerals.parse(text, start, end, syntax.decimalMark);
    return Double.isNaN(number) ? Cells.text(start, end) : number;
  }

  /** Returns the value of a digit, and 10 or more for any other byte, so that one test will do. */
  private static int digit(byte b) {
    return (b - '0') & 0xff;
  }

  private int skipBlanks(int from) {
    int at = from;
    while (syntax.isBlank(text[at])) {
      at++;
    }
    return at;
  }
}
