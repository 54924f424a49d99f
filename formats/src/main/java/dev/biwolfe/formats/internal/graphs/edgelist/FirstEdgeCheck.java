package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.BitSet;
import java.util.List;

/**
 * The first row of an edge list with no evident header. It may be no edge at all, but the sizes of
 * the graph or a header with unknown names, which shows only once the other rows have been read.
 */
final class FirstEdgeCheck {
  private final DelimitedFile delimited;
  private final GraphDraft graph;
  private final RowSample.Row row;
  private final boolean inDoubt;
  private final boolean wholeNumbers;
  private final boolean dropped;
  private final long edgesBefore;

  FirstEdgeCheck(DelimitedFile delimited, GraphDraft graph) {
    this.delimited = delimited;
    this.graph = graph;
    this.row = delimited.data().get(0);
    this.edgesBefore = graph.edges.size();
    List<String> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    this.inDoubt =
        delimited.header().isEmpty()
            && delimited.rows.options.header() == null
            && delimited.data().size() > 1;
    this.wholeNumbers = cells.size() <= 3 && cells.stream().allMatch(RowSample::isDigits);
    this.dropped =
        inDoubt
            && wholeNumbers
            && cells.size() != delimited.data().get(1).filled()
            && cells.size() != delimited.width();
    if (dropped) {
      delimited.dropFirstRow();
    }
  }

  /** Fails if the row is likely no edge, given the number of rows that were read as edges. */
  void check(EdgeColumns columns, long rowsRead) {
    String text = MessageText.quote(String.join(" ", row.cells()).strip());
    if (dropped) {
      if (row.filled() > 1 && cellWith(rowsRead) < 0) {
        throw error(
            text
                + " is neither an edge like the rest nor their sizes, as there are "
                + MessageText.count(rowsRead, "edge"),
            "complete the row or the file, or pass --skip-lines " + row.line());
      }
      delimited.rows.note("skipped " + text + " on line " + row.line() + ", which gives sizes");
    } else if (inDoubt && wholeNumbers && mayGiveSizes(rowsRead - 1)) {
      throw error(
          text + " may be an edge, or the numbers of nodes and edges that follow",
          "pass --skip-lines "
              + row.line()
              + " if it gives sizes, or --header no if it is an edge");
    } else if (inDoubt
        && row.cells().stream().noneMatch(Numerals::isNumber)
        && standsApart(columns)) {
      if (rowsRead > graph.nodes.size()) {
        throw error(
            text + " may be a header, as no other row names these nodes",
            "pass --header yes if it is one, or --header no if it is an edge");
      }
      delimited.rows.warn("read " + text + " as an edge; if it is a header, pass --header yes");
    }
  }

  /** The count of edges may be half that of the rows, where each edge is listed from both ends. */
  private boolean mayGiveSizes(long rowsAfter) {
    int cell = cellWith(rowsAfter);
    if (cell < 0 && rowsAfter % 2 == 0 && rowsAfter > 2) {
      cell = cellWith(rowsAfter / 2);
    }
    return rowsAfter > 1 && cell >= 0 && countsNodes(cell);
  }

  /** Returns the last cell that holds a count, or -1. */
  private int cellWith(long count) {
    return row.cells().lastIndexOf(Long.toString(count));
  }

  /** Returns whether a cell beside the count of edges is large enough to count the nodes. */
  private boolean countsNodes(int edgeCell) {
    BitSet others = nodesOfOtherRows();
    double largestId =
        others.stream().mapToDouble(node -> Numerals.parse(graph.nodes.get(node))).max().orElse(0);
    for (int cell = 0; cell < row.cells().size(); cell++) {
      double claimed = Numerals.parse(row.cell(cell));
      if (cell != edgeCell
          && (claimed == others.cardinality()
              || (claimed >= largestId && claimed > others.cardinality()))) {
        return true;
      }
    }
    return false;
  }

  private boolean standsApart(EdgeColumns columns) {
    RowSample rest = delimited.data().from(1);
    if (columns.layer() != EdgeColumns.NONE
        && rest.values(columns.layer()).contains(row.cell(columns.layer()))) {
      return false;
    }
    BitSet others = nodesOfOtherRows();
    int source = graph.nodes.find(row.cell(columns.source()));
    int target = graph.nodes.find(row.cell(columns.target()));
    return source >= 0 && target >= 0 && !others.get(source) && !others.get(target);
  }

  private BitSet nodesOfOtherRows() {
    BitSet nodes = new BitSet();
    long[] seen = {0};
    graph.edges.forEach(
        (layer, source, target, weight) -> {
          if (seen[0]++ != edgesBefore) {
            nodes.set(source);
            nodes.set(target);
          }
        });
    return nodes;
  }

  private InputException error(String problem, String remedy) {
    return delimited.rows.source.error(row.line(), problem, remedy);
  }
}
