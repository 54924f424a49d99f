package dev.biwolfe.formats.internal.graphs.features;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedFeatures;
import dev.biwolfe.formats.internal.graphs.NodeNumbers;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.formats.KeyedTable;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Matches rows of features to a graph's nodes. Rows may add nodes that no edge names, and nodes may
 * lack a row. If both happen, the two files probably spell their ids differently, which is an
 * error.
 */
public final class FeatureMatcher {
  /**
   * A few extra rows at the end are accepted, since an edge list does not show nodes without edges.
   */
  private static final int EXTRA_ROWS = 3;

  private static final double SHARE_UNSEEN = 0.05;

  private final SourceFile source;
  private final GraphDraft graph;
  private final CellMatrix cells;
  private final IntFunction<String> idOfRow;
  private final IntToLongFunction lineOfRow;

  private FeatureMatcher(
      SourceFile source,
      GraphDraft graph,
      CellMatrix cells,
      IntFunction<String> idOfRow,
      IntToLongFunction lineOfRow) {
    this.source = source;
    this.graph = graph;
    this.cells = cells;
    this.idOfRow = idOfRow;
    this.lineOfRow = lineOfRow;
  }

  /** Matches one row a node, in the order of a matrix's rows or of numbered nodes. */
  public static MatchedFeatures inOrder(
      List<String> names, CellMatrix cells, SourceFile source, GraphDraft graph) {
    int rows = cells.rows();
    int nodes = graph.nodes.size();
    boolean matrix = graph.matrixNodes.length > 0;
    if (matrix
        ? rows != nodes
        : graph.nodes.areNumbers() && !mayHave(rows, graph.nodes.numbers())) {
      throw source.error(
          0,
          "there are "
              + MessageText.count(rows, "row")
              + " for "
              + MessageText.count(nodes, "node"),
          cells.columns() == nodes
              ? "transpose the matrix, so that each node has a row"
              : "give a row for each node, or a column of node ids");
    }
    int base =
        matrix
            ? graph.matrixBase
            : NodeNumbers.first(rows, "row", "add a column of node ids", source, graph);
    graph.notes.add(source.fileName(), "its rows are those of the nodes in order, from " + base);
    return new FeatureMatcher(source, graph, cells, row -> Integer.toString(base + row), row -> 0)
        .match(names, row -> -1);
  }

  private static boolean mayHave(int rows, int[] numbers) {
    int last = numbers[numbers.length - 1];
    double unseen = Math.max(Math.max(EXTRA_ROWS, SHARE_UNSEEN * last), last - numbers.length);
    return rows >= numbers.length && rows <= last + 1 + unseen;
  }

  /** Matches rows that name their nodes. */
  static MatchedFeatures byId(KeyedTable table, SourceFile source, GraphDraft graph) {
    int matrixRows = graph.matrixNodes.length;
    graph.baseShown |=
        matrixRows > 0
            && table.keys().texts.findNumber(graph.matrixBase == 0 ? 0 : matrixRows) >= 0;
    Integer base = graph.options.indexBase();
    boolean shifted = base != null && graph.matrixNodes.length == 0 && graph.nodes.areNumbers();
    return keyed(
        table, base != null && shifted ? NodeNumbers.shift(base, source, graph) : 0, source, graph);
  }

  /** Matches rows from the file that named the nodes, so that both count alike. */
  static MatchedFeatures asNamed(KeyedTable table, SourceFile source, GraphDraft graph) {
    return keyed(table, 0, source, graph);
  }

  private static MatchedFeatures keyed(
      KeyedTable table, int shift, SourceFile source, GraphDraft graph) {
    RowLabels keys = table.keys();
    if (keys.size < keys.rowsInFile) {
      throw source.error(
          0,
          "the node is missing in " + MessageText.count(keys.rowsInFile - keys.size, "row"),
          "fill it in or remove the row");
    }
    Optional<UnaryOperator<String>> aliases =
        graph.aliases.translation(keys.texts.size(), keys.texts::get, source, graph.notes);
    UnaryOperator<String> translation = aliases.orElse(id -> id);
    IntFunction<String> ids =
        row -> {
          String id =
              NodeNumbers.plain(translation.apply(keys.texts.get(keys.labels[row])), graph.nodes);
          int number = shift == 0 ? -1 : NameIndex.smallNumber(id);
          return number < 0 ? id : Integer.toString(number + shift);
        };
    boolean asWritten = shift == 0 && aliases.isEmpty();
    return new FeatureMatcher(source, graph, table.features(), ids, keys::line)
        .match(
            table.names(), row -> asWritten ? graph.nodes.find(keys.texts, keys.labels[row]) : -1);
  }

  /** Matches the rows, given a quick way to most of their nodes that is -1 for the others. */
  private MatchedFeatures match(List<String> names, IntUnaryOperator quickly) {
    int before = graph.nodes.size();
    int[] nodeOfRow = new int[cells.rows()];
    IntStream.Builder unknownRows = IntStream.builder();
    for (int row = 0; row < nodeOfRow.length; row++) {
      int node = quickly.applyAsInt(row);
      nodeOfRow[row] = node >= 0 ? node : graph.nodes.find(idOfRow.apply(row));
      if (nodeOfRow[row] < 0) {
        unknownRows.add(row);
      }
    }
    int[] unknown = unknownRows.build().toArray();
    int lacking = before - (nodeOfRow.length - unknown.length);
    if (unknown.length > 0 && (lacking > 0 || graph.matrixNodes.length > 0)) {
      throw mismatch(unknown[0]);
    }
    for (int row : unknown) {
      nodeOfRow[row] = graph.nodes.index(idOfRow.apply(row));
    }
    SizeLimit.NODES.check(graph.nodes.size(), source, 0);
    int[] rowOfNode = invert(nodeOfRow);
    if (unknown.length > 0) {
      graph.notes.add(
          source.fileName(),
          "added "
              + MessageText.count(unknown.length, "isolated node")
              + " that no edge names, such as "
              + MessageText.quote(graph.nodes.get(before)));
    }
    return new MatchedFeatures(source.name(), names, cells, rowOfNode);
  }

  private int[] invert(int[] nodeOfRow) {
    int[] rowOfNode = new int[graph.nodes.size()];
    Arrays.fill(rowOfNode, -1);
    for (int row = 0; row < nodeOfRow.length; row++) {
      if (rowOfNode[nodeOfRow[row]] >= 0) {
        throw source.error(
            lineOfRow.applyAsLong(row),
            "the node " + MessageText.quote(idOfRow.apply(row)) + " has a second row",
            "keep one");
      }
      rowOfNode[nodeOfRow[row]] = row;
    }
    return rowOfNode;
  }

  private InputException mismatch(int row) {
    return source.error(
        lineOfRow.applyAsLong(row),
        "the node "
            + MessageText.quote(idOfRow.apply(row))
            + " is not in the graph, and these "
            + MessageText.count(cells.rows(), "row")
            + " do not match its "
            + MessageText.count(graph.nodes.size(), "node")
            + ", such as "
            + MessageText.quote(graph.nodes.get(0)),
        "use the same ids in both, or pass --node-column or --index-base; to add nodes to an edge"
            + " list, give each of its own a row too, if need be an empty one");
  }
}
