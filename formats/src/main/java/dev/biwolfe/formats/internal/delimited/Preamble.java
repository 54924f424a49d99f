package dev.biwolfe.formats.internal.delimited;

import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What stands above the data of a delimited file.
 *
 * @param titles the number of rows above the table
 * @param headed whether the table's first row is a header
 */
record Preamble(int titles, boolean headed) {
  private static final int MOST_TITLES = 20;

  /**
   * Finds the first row that is either a header or data.
   *
   * @param familiar whether cells are column names that the reader knows
   */
  static Preamble find(RowSample sample, int width, Predicate<List<String>> familiar) {
    RowSample lower = sample.from(Math.max(1, Math.min(MOST_TITLES, sample.size() / 2)));
    RowSample body = lower.size() > 0 ? lower : sample;
    int[] numeric = IntStream.range(0, width).filter(body::isNumeric).toArray();
    int last = Math.min(MOST_TITLES, sample.size() - 1);
    int data = 0;
    while (data < last && !isData(sample.get(data), width, numeric)) {
      data++;
    }
    // Among columns of text alone, a title may pass for data, and only known names show a header.
    for (int row = 0; row <= (numeric.length == 0 ? Math.min(last, data + 2) : data); row++) {
      if (familiar.test(sample.get(row).cells()) && !recurs(sample, row)) {
        return new Preamble(row, true);
      }
    }
    for (int row = 0; row < data; row++) {
      boolean proseAboveHeader =
          row + 1 < data
              && sample.get(row).cell(0).contains(" ")
              && isHeader(sample.get(row + 1), width, numeric);
      if (isHeader(sample.get(row), width, numeric) && !proseAboveHeader) {
        return new Preamble(row, true);
      }
    }
    int titles = 0;
    while (titles < data && isTitle(sample.get(titles), width)) {
      titles++;
    }
    return new Preamble(titles, false);
  }

  private static boolean isData(RowSample.Row row, int width, int[] numeric) {
    if (numeric.length == 0) {
      return !isTitle(row, width);
    }
    int lead = 0;
    for (int column : numeric) {
      String cell = row.cell(column);
      lead += Numerals.isNumber(cell) ? 1 : MissingValue.amongNumbers(cell) ? 0 : -1;
    }
    return lead > 0 || (lead == 0 && !isTitle(row, width));
  }

  /** A header may lack its first name, as pandas and R write it. */
  private static boolean isHeader(RowSample.Row row, int width, int[] numeric) {
    long filled = row.filled();
    return numeric.length > 0
        && row.cells().size() >= width - 1
        && filled <= width
        && filled >= Math.max(Math.min(width, 2), (width + 1) / 2);
  }

  /** A title has another number of cells than the table, or was padded to it by a spreadsheet. */
  private static boolean isTitle(RowSample.Row row, int width) {
    return row.cells().size() < width || row.filled() > width || (width > 2 && row.filled() == 1);
  }

  /** Returns whether a row's cells are values further down, as ids such as u and v may be. */
  private static boolean recurs(RowSample sample, int row) {
    List<String> cells = sample.get(row).cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return cells.stream().allMatch(cell -> cell.length() == 1 || Numerals.isNumber(cell))
        && sample.from(row + 1).rows().stream()
            .anyMatch(other -> other.cells().stream().anyMatch(cells::contains));
  }
}
