package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.edgelist.AttributedEdges;
import dev.biwolfe.formats.internal.graphs.edgelist.EdgeListReader;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads networkx's default edge list, whose lines end in a Python dict, or whose nodes are tuples.
 * It is parsed, never run.
 */
final class NetworkxReader {
  private static final String DELIMITERS = " \t,;|";

  static final class Format implements GraphFormat {
    @Override
    public boolean matchesLine(String line) {
      int dict = line.indexOf('{');
      if (dict < 0) {
        return line.startsWith("(")
            && line.contains(", ")
            && line.contains(") (")
            && line.endsWith(")")
            && ends(line + " ", line.length() + 1).size() == 2;
      }
      return dict > 2
          && line.endsWith("}")
          && "#%".indexOf(line.charAt(0)) < 0
          && DELIMITERS.indexOf(line.charAt(dict - 1)) >= 0
          && "}'\"".indexOf(line.charAt(dict + 1)) >= 0
          && ends(line, dict).size() == 2;
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      if (!graph.options.columns().isEmpty()) {
        EdgeListReader.read(source, graph);
        return;
      }
      try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
        rows.use(
            new Dialect(
                '\n',
                Objects.requireNonNullElse(graph.options.comment(), Dialect.COMMENTS),
                Dialect.Quoting.NONE));
        rows.release();
        rows.skipTo(graph.options.skipLines() + 1L);
        AttributedEdges edges = new AttributedEdges(rows, graph);
        while (rows.next()) {
          new NetworkxReader(rows).addTo(edges);
        }
        edges.finish(id -> id);
      }
    }
  }

  private final RowCursor rows;
  private final String line;
  private int at;

  private NetworkxReader(RowCursor rows) {
    this.rows = rows;
    this.line = rows.rawText();
  }

  /** Splits what stands before the dict at the delimiter, but not within a tuple. */
  private static List<String> ends(String line, int dict) {
    String before = line.substring(0, dict).stripTrailing();
    char last = before.isEmpty() ? ' ' : before.charAt(before.length() - 1);
    char delimiter = DELIMITERS.indexOf(last) >= 0 ? last : line.charAt(dict - 1);
    List<String> ends = new ArrayList<>();
    for (int start = 0, at = 0, depth = 0; at <= before.length(); at++) {
      char c = at < before.length() ? before.charAt(at) : delimiter;
      depth += c == '(' && (depth > 0 || at == start) ? 1 : c == ')' && depth > 0 ? -1 : 0;
      if (c == delimiter && depth == 0) {
        if (at > start) {
          ends.add(before.substring(start, at));
        }
        start = at + 1;
      }
    }
    return ends;
  }

  private void addTo(AttributedEdges edges) {
    boolean bare = line.indexOf('{') < 0 && line.endsWith(")");
    at = bare ? line.length() + 1 : line.indexOf('{');
    List<String> ends = at > 0 ? ends(line + " ", at) : List.of();
    if (ends.size() != 2 || !(bare || line.endsWith("}"))) {
      throw malformed();
    }
    Map<String, String> values = new LinkedHashMap<>();
    while (at < line.length() - 2) {
      String key = literal(':');
      values.put(key, literal(','));
    }
    edges.add(
        RowCursor.normalize(ends.get(0)), RowCursor.normalize(ends.get(1)), values, rows.line);
  }

  /**
   * Reads from after the current character up to a mark or the dict's end, whichever comes first.
   */
  private String literal(char mark) {
    int start = ++at;
    char quote = 0;
    for (int depth = 0;
        at < line.length() - 1 && (quote != 0 || depth > 0 || line.charAt(at) != mark);
        at++) {
      char c = line.charAt(at);
      if (quote != 0) {
        at += c == '\\' ? 1 : 0;
        quote = c == quote ? 0 : quote;
      } else {
        quote = c == '\'' || c == '"' ? c : 0;
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    if (quote != 0 || (mark == ':' && at >= line.length() - 1)) {
      throw malformed();
    }
    return value(line.substring(start, at).strip());
  }

  /** NumPy 2 writes a number as np.float64(0.5). */
  private static String value(String literal) {
    boolean wrapped = literal.startsWith("np.") && literal.endsWith(")");
    String bare =
        wrapped ? literal.substring(literal.indexOf('(') + 1, literal.length() - 1) : literal;
    if (bare.length() > 1 && (bare.startsWith("'") || bare.startsWith("\""))) {
      String text = bare.substring(1, bare.length() - 1);
      return RowCursor.normalize(
          text.indexOf('\\') < 0 ? text : text.replaceAll("\\\\(['\"\\\\])", "$1"));
    }
    return bare.equals("None") ? "" : bare;
  }

  private InputException malformed() {
    return rows.error(
        "this line is not two nodes and a dict of attributes, as the first is",
        "complete it, or write the file with a delimiter that no node's name holds");
  }
}
