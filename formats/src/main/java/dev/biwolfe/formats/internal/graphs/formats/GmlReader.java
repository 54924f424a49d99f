package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the Graph Modelling Language: keys with a number, a quoted text or a list in brackets. */
final class GmlReader {
  private static final Pattern ENTITY =
      Pattern.compile("&(amp|quot|lt|gt|apos|#[0-9]{1,6}|#x[0-9a-fA-F]{1,5});");

  static final class Format implements GraphFormat {
    @Override
    public boolean matchesLine(String line) {
      return line.startsWith("creator \"")
          || (line.startsWith("graph") && line.substring(5).strip().startsWith("["));
    }

    @Override
    public boolean matchesExtension(String extension) {
      return extension.equals("gml");
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
        rows.release();
        new GmlReader(rows, new AttributedGraph(rows, graph)).read();
      }
    }
  }

  private final RowCursor rows;
  private final AttributedGraph graph;

  /**
   * The keys that a node or an edge has more than once, which is how a list of values is written.
   */
  private final Set<String> repeated = new LinkedHashSet<>();

  private String line = "";
  private int at;

  private GmlReader(RowCursor rows, AttributedGraph graph) {
    this.rows = rows;
    this.graph = graph;
  }

  private void read() {
    int graphs = 0;
    while (hasToken()) {
      String key = key(token());
      String value = token();
      if (key.equalsIgnoreCase("graph") && value.equals("[")) {
        readGraph();
        graphs++;
      } else {
        skip(value);
      }
    }
    if (graphs != 1) {
      throw rows.source.error(
          0,
          "there are " + MessageText.count(graphs, "graph") + " in this GML file",
          "save one in each file");
    }
    if (!repeated.isEmpty()) {
      rows.warn("left out the lists of values in " + MessageText.list(repeated));
    }
    graph.finish(id -> true);
  }

  private void readGraph() {
    for (String key = token(); !key.equals("]"); key = token()) {
      boolean node = key(key).equals("node");
      String value = token();
      long first = rows.line;
      if (value.equals("[") && (node || key.equals("edge"))) {
        Map<String, String> values = readValues();
        if (node) {
          graph.node(take(values, "id"), values, first);
        } else {
          graph.edges.add(take(values, "source"), take(values, "target"), values, first);
        }
      } else {
        skip(value);
      }
    }
  }

  private static String take(Map<String, String> values, String key) {
    return Objects.requireNonNullElse(values.remove(key), "");
  }

  /** Reads the rest of a list, without any lists inside it, such as those of a drawing. */
  private Map<String, String> readValues() {
    Map<String, String> values = new LinkedHashMap<>();
    Set<String> lists = new HashSet<>();
    for (String key = token(); !key.equals("]"); key = token()) {
      String value = token();
      skip(value);
      if (!value.equals("[") && values.put(key(key), text(value)) != null) {
        lists.add(key);
      }
    }
    repeated.addAll(lists);
    values.keySet().removeAll(lists);
    return values;
  }

  private String key(String token) {
    if (!Character.isLetter(token.charAt(0)) && token.charAt(0) != '_') {
      throw misplaced(token);
    }
    return token;
  }

  /** Passes over a value that begins with this token. */
  private void skip(String value) {
    if (value.equals("]")) {
      throw misplaced(value);
    }
    for (long depth = value.equals("[") ? 1 : 0; depth > 0; ) {
      String token = token();
      depth += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
    }
  }

  private InputException misplaced(String token) {
    return rows.error(
        MessageText.quote(token) + " does not belong here",
        "write each key with one value, and text in double quotes");
  }

  private boolean hasToken() {
    while (true) {
      while (at < line.length() && line.charAt(at) <= ' ') {
        at++;
      }
      if (at < line.length() && line.charAt(at) != '#') {
        return true;
      }
      if (!nextLine()) {
        return false;
      }
    }
  }

  /** Returns a bracket, a word, or a text with its opening quote. */
  private String token() {
    if (!hasToken()) {
      throw endsEarly();
    }
    int start = at++;
    char first = line.charAt(start);
    if (first == '"') {
      return quoted(start);
    }
    while (first != '['
        && first != ']'
        && at < line.length()
        && line.charAt(at) > ' '
        && "[]\"".indexOf(line.charAt(at)) < 0) {
      at++;
    }
    return line.substring(start, at);
  }

  private String quoted(int open) {
    StringBuilder text = new StringBuilder();
    int start = open;
    for (; line.indexOf('"', at) < 0; start = 0) {
      text.append(line, start, line.length()).append(' ');
      SizeLimit.LINE.check(text.length(), rows.source, rows.line);
      if (!nextLine()) {
        throw endsEarly();
      }
    }
    at = line.indexOf('"', at) + 1;
    return text.append(line, start, at - 1).toString();
  }

  private boolean nextLine() {
    boolean more = rows.nextLine();
    line = more ? rows.rawText() : "";
    at = 0;
    return more;
  }

  private InputException endsEarly() {
    return rows.error("the file ends inside a list or a text", "copy or download it again");
  }

  private static String text(String token) {
    if (!token.startsWith("\"")) {
      return token;
    }
    String text = token.substring(1);
    return RowCursor.normalize(
        text.indexOf('&') < 0
            ? text
            : ENTITY
                .matcher(text)
                .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1)))));
  }

  private static String character(String entity) {
    return switch (entity) {
      case "amp" -> "&";
      case "quot" -> "\"";
      case "lt" -> "<";
      case "gt" -> ">";
      case "apos" -> "'";
      default ->
          Character.toString(
              entity.startsWith("#x")
                  ? Integer.parseInt(entity.substring(2), 16)
                  : Integer.parseInt(entity.substring(1)));
    };
  }
}
