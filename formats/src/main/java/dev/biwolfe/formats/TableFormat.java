package dev.biwolfe.formats;

import java.util.List;
import java.util.Locale;

/** The formats of tables. A file's content decides, and its name only where that says nothing. */
enum TableFormat {
  DELIMITED,
  LIBSVM,
  ARFF;

  private static final int LINES_INSPECTED = 10;

  /** Finds the format of a file; {@code likely} is that of the run's other files. */
  static TableFormat of(SourceFile source, OptionValues options, TableFormat likely) {
    UnsupportedFormats.reject(source);
    boolean bareLabels = true;
    try (RowCursor rows = new RowCursor(source, options, new ReadNotes())) {
      rows.use(Dialect.words(Dialect.COMMENTS));
      rows.release();
      rows.skipTo(options.skipLines() + 1L);
      for (int line = 0; line < LINES_INSPECTED && rows.next(); line++) {
        List<String> words =
            List.of(rows.text(0), rows.text(1), rows.text(2), rows.text(3))
                .subList(0, Math.min(4, rows.count));
        String keyword = words.get(0).toLowerCase(Locale.ROOT);
        if (keyword.equals("@relation") || keyword.equals("@attribute")) {
          return ARFF;
        }
        if (LibsvmReader.isRow(words)
            && (rows.count > 2 || Numerals.isNumber(keyword) || likely == LIBSVM)) {
          return LIBSVM;
        }
        bareLabels &= rows.count == 1 && !Double.isNaN(Numerals.parse(keyword));
      }
    }
    return (bareLabels && likely == LIBSVM)
            || List.of("libsvm", "svm", "svmlight").contains(source.extension())
        ? LIBSVM
        : DELIMITED;
  }

  TableReader reader(OptionValues options, ReadNotes notes) {
    return switch (this) {
      case DELIMITED -> new DelimitedTableReader(options, notes);
      case LIBSVM -> new LibsvmReader(options, notes);
      case ARFF -> new ArffReader(options, notes);
    };
  }

  String title() {
    return this == DELIMITED ? "delimited text" : name();
  }
}
