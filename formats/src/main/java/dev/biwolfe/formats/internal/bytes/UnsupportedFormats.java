package dev.biwolfe.formats.internal.bytes;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Formats that users may bring and that are not read, told apart for the sake of the message. */
public final class UnsupportedFormats {
  private static final Set<String> SPREADSHEETS = Set.of("xlsb", "ods", "numbers");

  /** The formats of text, by their extensions. */
  private static final Map<String, String> EXTENSIONS =
      Map.of(
          "json",
          "JSON",
          "jsonl",
          "JSON",
          "xml",
          "XML",
          "gexf",
          "GEXF",
          "dot",
          "Graphviz DOT",
          "html",
          "HTML");

  /**
   * The formats of text, by how they begin after any comments, in lower case and without blanks.
   */
  private static final List<Map.Entry<String, String>> OPENINGS =
      List.of(
          Map.entry("<gexf", "GEXF"),
          Map.entry("<html", "HTML"),
          Map.entry("<!doctypehtml", "HTML"),
          Map.entry("*vertices", "Pajek"),
          Map.entry("*network", "Pajek"),
          Map.entry("dln=", "UCINET DL"),
          Map.entry("(tlp", "Tulip"),
          Map.entry("{\"", "JSON"),
          Map.entry("[{", "JSON"));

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
    String text = textFormat(head, source.extension());
    if (!text.isEmpty()) {
      throw source.error(
          0,
          "this is " + text + ", a format that is not read here",
          "export a table as CSV, and a graph as CSV, GraphML or GML");
    }
  }

  /** Returns the name of a format of text that is not read, or nothing. */
  private static String textFormat(String head, String extension) {
    List<String> lines =
        head.replace("\u00ef\u00bb\u00bf", "")
            .toLowerCase(Locale.ROOT)
            .lines()
            .map(String::strip)
            .filter(
                line ->
                    !line.isEmpty()
                        && !line.startsWith("%")
                        && !line.startsWith("#")
                        && !line.startsWith("//")
                        && !line.startsWith("/*")
                        && !line.startsWith("<!--")
                        && !line.startsWith("<?xml"))
            .limit(2)
            .toList();
    String start = String.join("", lines).replace(" ", "");
    for (Map.Entry<String, String> opening : OPENINGS) {
      if (start.startsWith(opening.getKey())) {
        return opening.getValue();
      }
    }
    String first = lines.isEmpty() ? "" : lines.get(0);
    if (first.contains("{")
        && (first.startsWith("digraph")
            || first.startsWith("strict ")
            || (first.startsWith("graph") && first.endsWith("{")))) {
      return "Graphviz DOT";
    }
    return head.startsWith("<?xml") ? "XML" : EXTENSIONS.getOrDefault(extension, "");
  }
}
