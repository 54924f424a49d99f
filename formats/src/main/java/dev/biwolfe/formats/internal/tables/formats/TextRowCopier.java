package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.binary.columns.ColumnTable;
import dev.biwolfe.formats.internal.binary.columns.CsvStream;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.FormulaGuard;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.NavigableMap;

/**
 * Copies rows of a text file as they stand, under its header and in its encoding. Those of a binary
 * file become CSV.
 */
final class TextRowCopier implements RowCopier {
  private final SourceFile source;
  private final OptionValues options;
  private final List<Long> version;
  private final NavigableMap<Long, Long> offsets;
  private final Dialect dialect;
  private final long firstHeaderLine;
  private final long lastHeaderLine;
  private final String extension;

  /** Describes a file whose header spans some lines, or is on line 0 if it has none. */
  TextRowCopier(
      RowCursor file,
      Dialect dialect,
      long firstHeaderLine,
      long lastHeaderLine,
      String extension) {
    this.source = file.source;
    this.options = file.options;
    this.version = file.source.version();
    this.offsets = file.recordOffsets();
    this.dialect = dialect;
    this.firstHeaderLine = firstHeaderLine;
    this.lastHeaderLine = lastHeaderLine;
    this.extension = extension;
  }

  @Override
  public String extension() {
    return extension;
  }

  long lastHeaderLine() {
    return lastHeaderLine;
  }

  @Override
  public void copy(long[] lines, OutputStream out) throws IOException {
    if (source.view() instanceof ColumnTable table) {
      CsvStream.copy(table, lines, out);
      return;
    }
    source.requireVersion(version);
    boolean spreadsheet = dialect.quoting() == Dialect.Quoting.DOUBLED;
    try (RowCursor rows = new RowCursor(source, options, new ReadNotes())) {
      out.write(rows.stream.mark());
      rows.release();
      rows.use(
          spreadsheet ? new Dialect(dialect.delimiter(), "", dialect.quoting()) : Dialect.LINES);
      for (long line = Math.max(1, firstHeaderLine); line <= lastHeaderLine; line++) {
        copyRow(rows, line, spreadsheet, out);
      }
      rows.use(dialect);
      for (long line : lines) {
        copyRow(rows, line, spreadsheet, out);
      }
    }
  }

  private void copyRow(RowCursor rows, long line, boolean guard, OutputStream out)
      throws IOException {
    rows.seek(line, offsets);
    if (!rows.nextLine() || rows.line != line) {
      throw source.changed();
    }
    ByteArrayOutputStream row = new ByteArrayOutputStream();
    int copied = rows.rowStart;
    for (int cell = 0; guard && cell < rows.count; cell++) {
      if (needsGuard(rows, cell)) {
        row.write(rows.bytes, copied, rows.starts[cell] - copied);
        row.write('\'');
        copied = rows.starts[cell];
      }
    }
    row.write(rows.bytes, copied, rows.rowEnd - copied);
    row.write('\n');
    out.write(rows.stream.encode(row.toByteArray()));
  }

  private static boolean needsGuard(RowCursor rows, int cell) {
    // Most cells are plain numbers, which need not become text to show it.
    if (!Double.isNaN(Numerals.parse(rows.bytes, rows.starts[cell], rows.ends[cell], (byte) '.'))) {
      return false;
    }
    String text = rows.text(cell);
    return FormulaGuard.needsGuard(text)
        && !Numerals.isNumber(text)
        && rows.bytes[rows.starts[cell]] != '\'';
  }
}
