package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.bytes.UnsupportedFormats;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.List;
import java.util.Locale;

/** The formats of graphs. A file's content decides, and its name only where that says nothing. */
final class GraphFormats {
  /** The format of any text that no other claims. */
  static final GraphFormat EDGE_LIST = new EdgeListFormat();

  /** Where two formats pass the same test, the earlier one wins. */
  private static final List<GraphFormat> ALL =
      List.of(
          new ArrayFormat(),
          new GraphmlReader.Format(),
          new GmlReader.Format(),
          new NetworkxReader.Format(),
          new MatrixMarketReader(),
          new MultinetReader.Format());

  private static final int LINES_INSPECTED = 50;

  private GraphFormats() {}

  /** Finds the format of a file, or fails if it has one that is not read. */
  static GraphFormat of(SourceFile source, OptionValues options) {
    if (source.view() != null) {
      return EDGE_LIST;
    }
    FileSignature signature = new FileSignature(source);
    for (GraphFormat format : ALL) {
      if (format.matchesSignature(signature)) {
        return format;
      }
    }
    UnsupportedFormats.reject(signature);
    try (RowCursor rows = new RowCursor(source, options, new ReadNotes())) {
      for (int line = 0; line < LINES_INSPECTED && rows.next(); line++) {
        String text = rows.rawText().toLowerCase(Locale.ROOT);
        for (GraphFormat format : ALL) {
          if (format.matchesLine(text)) {
            return format;
          }
        }
        if (text.isEmpty() || "#%-".indexOf(text.charAt(0)) < 0) {
          break;
        }
      }
    }
    for (GraphFormat format : ALL) {
      if (format.matchesExtension(source.extension())) {
        return format;
      }
    }
    return EDGE_LIST;
  }
}
