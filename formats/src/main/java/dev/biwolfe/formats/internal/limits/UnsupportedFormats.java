package dev.biwolfe.formats.internal.limits;

import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.util.Set;

/** Formats that users may bring and that are not read, told apart for the sake of the message. */
public final class UnsupportedFormats {
  private static final Set<String> SPREADSHEETS = Set.of("xlsx", "xlsm", "ods", "numbers");
  private static final Set<String> STRUCTURED =
      Set.of("json", "jsonl", "xml", "graphml", "gexf", "gml", "dot", "html");

  private UnsupportedFormats() {}

  public static boolean isSpreadsheet(SourceFile source) {
    return SPREADSHEETS.contains(source.extension());
  }

  /** Fails unless the file may be text of a format that is read. */
  public static void reject(FileSignature signature) {
    SourceFile source = signature.source();
    String head = signature.text();
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")
        || (head.startsWith(FileSignature.ZIP) && isSpreadsheet(source))) {
      throw source.error(0, "this is a spreadsheet", "save the sheet as CSV");
    }
    if (head.matches("(?s)(BZh[1-9]1AY|\u00fd7zXZ|\\(\u00b5/\u00fd|7z\u00bc\u00af|PK\3\4).*")) {
      throw source.error(
          0,
          "the file is packed in a way that is not read here",
          "unpack it, or pack it with gzip");
    }
    if (STRUCTURED.contains(source.extension())
        || head.startsWith("<?xml")
        || head.regionMatches(true, 0, "*vertices", 0, 9)) {
      throw source.error(0, "this format is not read", "export the data as CSV");
    }
  }
}
