package dev.biwolfe.formats;

import java.util.Locale;

/** The formats of graphs. A file's content decides, and its name only where that says nothing. */
enum GraphFormat {
  EDGE_LIST,
  MULTINET,
  MATRIX_MARKET,
  MATLAB,
  NPZ,
  NPY;

  private static final int LINES_INSPECTED = 50;

  static GraphFormat of(SourceFile source, OptionValues options) {
    String head = source.head(8);
    if (head.startsWith(NpyArray.MAGIC)) {
      return NPY;
    }
    if (head.startsWith("MATLAB 5") || head.startsWith("MATLAB 7")) {
      return MATLAB;
    }
    if (head.startsWith("PK\3\4") && !UnsupportedFormats.isSpreadsheet(source)) {
      return NPZ;
    }
    UnsupportedFormats.reject(source);
    try (RowCursor rows = new RowCursor(source, options, new ReadNotes())) {
      for (int line = 0; line < LINES_INSPECTED && rows.next(); line++) {
        String text = rows.rawText().toLowerCase(Locale.ROOT);
        if (text.startsWith("%%matrixmarket") || text.startsWith("%matrixmarket")) {
          return MATRIX_MARKET;
        }
        if (MultinetReader.opensFile(text)) {
          return MULTINET;
        }
        if (text.isEmpty() || "#%-".indexOf(text.charAt(0)) < 0) {
          break;
        }
      }
    }
    return switch (source.extension()) {
      case "mpx" -> MULTINET;
      case "mtx" -> MATRIX_MARKET;
      default -> EDGE_LIST;
    };
  }
}
