package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.text.CsvCell;
import dev.biwolfe.formats.internal.text.Numerals;
import java.io.IOException;
import java.io.Writer;

/**
 * Writes comma-separated rows that are safe to open in a spreadsheet and the same in every locale.
 *
 * <p>Text that a spreadsheet would run as a formula gets an apostrophe in front, which this
 * package's readers take off again. Numbers and ordinary ids are unchanged. The writer that is
 * passed in is neither buffered nor closed here.
 */
public final class CsvWriter {
  private final Writer out;
  private boolean rowBegun;

  /** Writes to {@code out}. */
  public CsvWriter(Writer out) {
    this.out = out;
  }

  /** Writes cells of text and ends the row. */
  public void row(String... cells) throws IOException {
    for (String cell : cells) {
      text(cell);
    }
    endRow();
  }

  /** Writes a cell of text, in quotes if it needs them. */
  public CsvWriter text(String text) throws IOException {
    return cell(CsvCell.of(text, !rowBegun));
  }

  /** Writes a whole number. */
  public CsvWriter number(long number) throws IOException {
    return cell(Long.toString(number));
  }

  /** Writes a number with enough digits to read it back exactly; NaN is an empty cell. */
  public CsvWriter number(double number) throws IOException {
    return cell(Double.isNaN(number) ? "" : Numerals.format(number));
  }

  /** Ends the row with a line feed. */
  public void endRow() throws IOException {
    out.write('\n');
    rowBegun = false;
  }

  private CsvWriter cell(String content) throws IOException {
    if (rowBegun) {
      out.write(',');
    }
    out.write(content);
    rowBegun = true;
    return this;
  }
}
