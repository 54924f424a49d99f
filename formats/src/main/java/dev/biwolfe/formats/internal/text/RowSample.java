package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The first rows of a delimited file as text, from which its layout is worked out. */
public record RowSample(List<Row> rows) {
  private static final int MOST_ROWS = 200;
  private static final int LEAST_ROWS = 12;
  private static final int MOST_BYTES = 1 << 14;
  private static final int MOST_LONG_BYTES = 1 << 21;

  /** A row and the line on which it starts. */
  public record Row(long line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns whether the row only underlines a header, as database clients do. */
    public boolean isRule() {
      return String.join("", cells).chars().allMatch(c -> c == '-' || c == '=');
    }

    public long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** Reads from line {@code top} on. A fault past the first row is left for the full reading. */
  public static RowSample read(RowCursor file, Dialect dialect, long top) {
    file.rewind();
    file.use(dialect);
    file.skipTo(top);
    List<Row> rows = new ArrayList<>();
    long bytes = 0;
    try {
      while (wantsMore(rows.size(), bytes) && file.next()) {
        rows.add(new Row(file.line, file.texts()));
        bytes += file.rowEnd - file.rowStart;
      }
    } catch (InputException fault) {
      if (rows.isEmpty() || !file.unclosed) {
        throw fault;
      }
    }
    return new RowSample(rows);
  }

  /** Reads many rows from line {@code top} on, as far as the first fault. */
  public static RowSample readLong(RowCursor file, Dialect dialect, long top, int most) {
    file.rewind();
    file.use(dialect);
    file.skipTo(top);
    List<Row> rows = new ArrayList<>();
    try {
      while (rows.size() < most
          && (rows.isEmpty() || file.position() < MOST_LONG_BYTES)
          && file.next()) {
        rows.add(new Row(file.line, file.texts()));
      }
    } catch (InputException metAgainByTheFullReading) {
      // A fault in the rows before it must come first.
    }
    return new RowSample(rows);
  }

  public static boolean wantsMore(int rows, long bytes) {
    return rows < MOST_ROWS
        && (bytes < MOST_BYTES || (rows < LEAST_ROWS && bytes < SizeLimit.LINE.most() / 8));
  }

  /** Returns whether the file may have more rows than these. */
  public boolean isPartial() {
    return !wantsMore(rows.size(), 2 * characters());
  }

  /** Returns the length of the cells, with one for what follows each. */
  public long characters() {
    return rows.stream()
        .flatMap(row -> row.cells().stream())
        .mapToLong(cell -> cell.length() + 1L)
        .sum();
  }

  public RowSample from(int first) {
    return new RowSample(rows.subList(Math.min(first, rows.size()), rows.size()));
  }

  public int size() {
    return rows.size();
  }

  public Row get(int row) {
    return rows.get(row);
  }

  /** Returns whether most of a column's known values are numbers. */
  public boolean isNumeric(int column) {
    int lead = 0;
    for (Row row : rows) {
      String cell = row.cell(column);
      lead += Numerals.isNumber(cell) ? 1 : MissingValue.amongNumbers(cell) ? 0 : -1;
    }
    return lead > 0;
  }

  /** Returns whether a column holds a number that no one would use as an id, such as 0.5. */
  public boolean hasFractions(int column) {
    return values(column).stream().anyMatch(cell -> Numerals.isNumber(cell) && !isDigits(cell));
  }

  /** Returns a column's distinct values, without the empty one. */
  public Set<String> values(int column) {
    Set<String> values = new HashSet<>();
    for (Row row : rows) {
      values.add(row.cell(column));
    }
    values.remove("");
    return values;
  }

  /** Returns the share of the filled cells of a column that are the first with their value. */
  public double distinctShare(int column) {
    return values(column).size()
        / Math.max(1.0, (double) rows.stream().filter(row -> !row.cell(column).isEmpty()).count());
  }

  public static boolean isDigits(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }
}
