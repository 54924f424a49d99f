package dev.biwolfe.formats.internal.limits;

import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.util.Set;

/** Formats that users may bring and that are not read, told apart for the sake of the message. */
public final class UnsupportedFormats {
  private static final Set<String> SPREADSHEETS = Set.of("xlsb", "ods", "numbers");
  private static final Set<String> STRUCTURED =
      Set.of("json", "jsonl", "xml", "gexf", "dot", "html");
  private static final Set<String> PICKLES =
      Set.of("pkl", "pickle", "gpickle", "pt", "pth", "joblib");

  private UnsupportedFormats() {}

  /** Fails unless the file may be text of a format that is read. */
  public static void reject(FileSignature signature) {
    SourceFile source = signature.source();
    String head = signature.text();
    if (source.part() != null) {
      throw source.error(
          0,
          "no such file",
          "check the path; only archives, workbooks and files of arrays have parts");
    }
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")
        || (head.startsWith(FileSignature.ZIP) && SPREADSHEETS.contains(source.extension()))) {
      throw source.error(
          0,
          "this is a spreadsheet in a form that is not read",
          "save it as xlsx with no password, or as CSV");
    }
    if (signature.firstZipEntry().endsWith(".pkl")
        || (PICKLES.contains(source.extension()) && head.startsWith("\u0080"))) {
      throw source.error(
          0,
          "this is a pickle, which could run code and is never opened",
          "save its arrays with numpy.savez, or its table as Parquet or CSV");
    }
    if (head.startsWith("7z\u00bc\u00af") || head.startsWith(FileSignature.ZIP)) {
      throw source.error(
          0,
          "the file is packed in a way that is not read here",
          "unpack it, or pack it with gzip");
    }
    if (head.startsWith("\u0089HDF") || head.startsWith("ARROW1")) {
      throw source.error(
          0,
          "HDF5 and Feather files are not read",
          "save the data as Parquet, or with numpy.savez");
    }
    if (STRUCTURED.contains(source.extension())
        || head.startsWith("<?xml")
        || head.regionMatches(true, 0, "*vertices", 0, 9)) {
      throw source.error(
          0,
          "this format is not read here",
          "export a table as CSV, and a graph as CSV, GraphML or GML");
    }
  }
}
