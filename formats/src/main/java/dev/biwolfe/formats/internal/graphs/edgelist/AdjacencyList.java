package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads lines that give a node and then its neighbours: networkx's adjacency list, or Cytoscape's
 * SIF, which has the layer between them.
 */
public final class AdjacencyList {
  /** Rows of fewer different lengths are edges, some of which lack a cell. */
  private static final int LEAST_LENGTHS = 3;

  private AdjacencyList() {}

  /** Reads the file if it is such a list, and returns whether it was. */
  public static boolean read(SourceFile source, GraphDraft graph) {
    if (source.view() != null || !graph.options.columns().isEmpty()) {
      return false;
    }
    try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
      String comments = Objects.requireNonNullElse(graph.options.comment(), Dialect.COMMENTS);
      long top = graph.options.skipLines() + 1L;
      Set<String> lines =
          RowSample.read(rows, new Dialect('\n', comments, Dialect.Quoting.NONE), top).values(0);
      boolean sif = source.extension().equals("sif");
      boolean named = sif || source.extension().equals("adjlist");
      if (!named
          && lines.stream()
              .anyMatch(line -> line.contains(",") || line.contains(";") || line.contains("|"))) {
        return false;
      }
      char blank = lines.stream().anyMatch(line -> line.contains("\t")) ? '\t' : ' ';
      Dialect dialect =
          Dialect.delimited(Objects.requireNonNullElse(graph.options.delimiter(), blank), comments);
      if (!named && !looksLikeOne(RowSample.read(rows, dialect, top))) {
        return false;
      }
      if (!named) {
        rows.note(
            "read it as an adjacency list, since its rows differ in length and each begins with a new node");
      }
      rows.rewind();
      rows.use(dialect);
      rows.release();
      rows.skipTo(top + (Boolean.TRUE.equals(graph.options.header()) ? 1 : 0));
      while (rows.next()) {
        readRow(rows, sif, graph);
      }
      return true;
    }
  }

  private static boolean looksLikeOne(RowSample data) {
    Map<Long, Long> lengths =
        data.rows().stream()
            .collect(Collectors.groupingBy(RowSample.Row::filled, Collectors.counting()));
    if (lengths.size() < LEAST_LENGTHS
        || data.values(0).size() < data.size()
        || 4 * Collections.max(lengths.values()) > 3L * data.size()) {
      return false;
    }
    // Numbers and words together are weights, or titles above edges.
    List<String> cells =
        data.rows().stream()
            .flatMap(row -> row.cells().stream().skip(1))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return cells.stream().allMatch(RowSample::isDigits)
        || (cells.stream().noneMatch(Numerals::isNumber)
            && data.rows().stream().noneMatch(row -> EdgeColumnFinder.isHeader(row.cells())));
  }

  private static void readRow(RowCursor rows, boolean sif, GraphDraft graph) {
    String first = rows.text(0);
    if (first.isEmpty() || (sif && rows.isEmpty(1) != rows.isEmpty(2))) {
      throw rows.error(
          "this row lacks a cell",
          sif
              ? "write a node alone, or a node, a relation and its targets"
              : "begin it with a node");
    }
    int source =
        graph.nodes.index(
            !sif && first.length() > 1 && first.endsWith(":")
                ? first.substring(0, first.length() - 1)
                : first);
    int start = sif ? 2 : 1;
    if (rows.count > start && !(sif && rows.isEmpty(1))) {
      int layer = graph.layer(sif ? rows.text(1) : graph.layerName(rows.source), rows.source);
      for (int cell = start; cell < rows.count; cell++) {
        if (!rows.isEmpty(cell)) {
          graph.add(layer, source, rows.name(cell, graph.nodes), 1, rows.source, rows.line);
        }
      }
    }
    SizeLimit.NODES.check(graph.nodes.size(), rows.source, rows.line);
  }
}
