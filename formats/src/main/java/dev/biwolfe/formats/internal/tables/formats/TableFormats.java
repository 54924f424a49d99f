package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.bytes.UnsupportedFormats;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.List;

/** The formats of tables. A file's content decides, and its name only where that says nothing. */
final class TableFormats {
  /** The format of any text that no other claims. */
  static final TableFormat DELIMITED = new DelimitedTableReader.Format();

  /** Where two formats pass the same test, the earlier one wins. */
  private static final List<TableFormat> ALL =
      List.of(new ArffReader.Format(), new LibsvmReader.Format());

  private static final int LINES_INSPECTED = 10;

  private TableFormats() {}

  /**
   * Finds the format of a file, or fails if it has one that is not read.
   *
   * @param expected the format of the run's other files
   */
  static TableFormat of(SourceFile source, OptionValues options, TableFormat expected) {
    if (source.view() != null) {
      return DELIMITED;
    }
    UnsupportedFormats.reject(new FileSignature(source));
    List<List<String>> lines = new ArrayList<>();
    try (RowCursor rows = new RowCursor(source, options, new ReadNotes())) {
      rows.use(Dialect.words(Dialect.COMMENTS));
      rows.release();
      rows.skipTo(options.skipLines() + 1L);
      while (lines.size() < LINES_INSPECTED && rows.next()) {
        List<String> words =
            List.of(rows.text(0), rows.text(1), rows.text(2), rows.text(3))
                .subList(0, Math.min(4, rows.count));
        for (TableFormat format : ALL) {
          if (format.matchesLine(words, format.equals(expected))) {
            return format;
          }
        }
        lines.add(words);
      }
    }
    for (TableFormat format : ALL) {
      if (format.isLikely(source.extension(), lines, format.equals(expected))) {
        return format;
      }
    }
    return DELIMITED;
  }
}
