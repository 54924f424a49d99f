package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.text.FloatIds;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.TotalRow;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A layer as a matrix in delimited text: adjacency, with or without names, or an edge_index of two
 * rows.
 */
final class TextMatrix {
  /** An edge list with no header has no more columns than this. */
  private static final int WIDEST_LIST = 5;

  private final DelimitedFile delimited;
  private final RowCursor rows;
  private final GraphDraft graph;
  private final int width;

  private TextMatrix(DelimitedFile delimited, GraphDraft graph) {
    this.delimited = delimited;
    this.rows = delimited.rows;
    this.graph = graph;
    this.width = delimited.width();
  }

  /** Reads the file if it is such a matrix, and returns whether it was. */
  static boolean read(DelimitedFile delimited, GraphDraft graph) {
    return delimited.data().size() <= delimited.width() + 2
        && delimited.width() > 2
        && !EdgeColumnFinder.isHeader(delimited.header())
        && new TextMatrix(delimited, graph).read();
  }

  private boolean read() {
    RowSample data = delimited.data();
    boolean headed = !delimited.header().isEmpty();
    List<String> top =
        headed
            ? delimited.header()
            : IntStream.range(0, width).mapToObj(data.get(0)::cell).toList();
    RowSample body = headed ? data : data.from(1);
    if (!Numerals.isNumber(top.get(0)) && hasNamedRows(top, body)) {
      readNamed(top, 1);
    } else if (!headed
        && data.size() <= 2
        && width > WIDEST_LIST
        && data.get(0).cells().stream().map(FloatIds::plain).allMatch(RowSample::isDigits)) {
      readEnds();
    } else if ((headed || isCounting(top))
        && hasRows(body, width, 0)
        && (width > WIDEST_LIST || looksAdjacent(body))) {
      readNamed(top, 0);
    } else if (!headed && hasRows(data, width, 0) && (width > WIDEST_LIST || looksAdjacent(data))) {
      readCells(graph.matrix(width, width, 0, rows.source, 0), 0);
    } else {
      return false;
    }
    return true;
  }

  /** A wide table whose rows have its columns' names is a matrix, whatever faults it has. */
  private boolean hasNamedRows(List<String> top, RowSample body) {
    Set<String> names = body.values(0);
    long known = top.stream().skip(1).distinct().filter(names::contains).count();
    return width > WIDEST_LIST
        ? 2 * known > body.size()
        : known == body.size() && hasRows(body, width - 1, 1);
  }

  /** Returns whether there may be so many rows, with numbers from a column on. */
  private boolean hasRows(RowSample body, int count, int firstNumber) {
    boolean fits =
        body.size() == count
            || (body.size() < count && body.size() > 0 && !delimited.isAllSampled());
    return fits
        && body.rows().stream()
            .allMatch(
                row ->
                    row.cells().stream()
                        .skip(firstNumber)
                        .allMatch(
                            cell -> Numerals.isNumber(cell) || MissingValue.amongNumbers(cell)));
  }

  /**
   * A few rows of a few numbers are edges, unless they have a diagonal of zeros and are symmetric
   * or all 0 and 1.
   */
  private boolean looksAdjacent(RowSample body) {
    boolean symmetric = true;
    boolean binary = true;
    for (int i = 0; i < body.size(); i++) {
      for (int j = 0; j < body.size(); j++) {
        double cell = Numerals.parse(body.get(i).cell(j));
        if (i == j && cell != 0) {
          return false;
        }
        symmetric &= body.get(i).cell(j).equals(body.get(j).cell(i));
        binary &= cell == 0 || cell == 1;
      }
    }
    return symmetric || binary;
  }

  /** pandas numbers the columns that have no names. */
  private static boolean isCounting(List<String> cells) {
    return IntStream.range(0, cells.size()).allMatch(c -> cells.get(c).equals(Integer.toString(c)));
  }

  private void readNamed(List<String> top, int first) {
    boolean margins = first == 1 && isMargin(top.get(width - 1));
    if (margins) {
      rows.warn(
          "skipped the column " + MessageText.quote(top.get(width - 1)) + " as one of totals");
    }
    List<String> names = top.subList(first, margins ? width - 1 : width);
    if (names.contains("") || new HashSet<>(names).size() < names.size()) {
      throw rows.source.error(
          delimited.headerLine(),
          "the columns of this matrix do not each have a name of their own",
          "name each node once");
    }
    if (delimited.header().isEmpty()) {
      delimited.dropFirstRow();
    }
    readCells(names.stream().mapToInt(graph.nodes::index).toArray(), first);
  }

  /** pandas calls the totals of a cross table All. */
  private static boolean isMargin(String name) {
    return TotalRow.isWord(name) || name.equals("All");
  }

  /** An empty cell is no edge, so half of a matrix will do. */
  private void readCells(int[] nodes, int first) {
    int layer = graph.layer(graph.layerName(rows.source), rows.source);
    int known = graph.nodes.size();
    int row = 0;
    for (delimited.begin(); delimited.next(); ) {
      if (first == 1 && row == nodes.length && isMargin(rows.text(0))) {
        rows.warn(TotalRow.skipped(rows.text(0), rows.line));
        continue;
      }
      int source = first == 0 ? nodes[Math.min(row, nodes.length - 1)] : rows.name(0, graph.nodes);
      if (source >= known) {
        throw rows.error(
            "no column of the matrix is named " + MessageText.quote(rows.text(0)),
            "give rows and columns the same names");
      }
      for (int column = first; column < first + nodes.length; column++) {
        double weight =
            rows.isEmpty(column)
                    || (Double.isNaN(rows.number(column))
                        && MissingValue.amongNumbers(rows.text(column)))
                ? 0
                : GraphDraft.weight(rows, column);
        if (weight != 0) {
          graph.add(layer, source, nodes[column - first], weight, rows.source, rows.line);
        }
      }
      row++;
    }
    if (row != nodes.length) {
      throw notSquare(row, nodes.length);
    }
    rows.note("read it as an adjacency matrix");
  }

  private void readEnds() {
    List<int[]> ends = new ArrayList<>();
    for (delimited.begin(); delimited.next(); ) {
      if (ends.size() == 2) {
        throw notSquare(3, width);
      }
      ends.add(
          IntStream.range(0, width)
              .map(cell -> graph.nodes.index(Long.toString(rows.whole(cell, "a node"))))
              .toArray());
    }
    if (ends.size() < 2) {
      throw notSquare(ends.size(), width);
    }
    int layer = graph.layer(graph.layerName(rows.source), rows.source);
    for (int edge = 0; edge < width; edge++) {
      graph.add(layer, ends.get(0)[edge], ends.get(1)[edge], 1, rows.source, 0);
    }
    rows.note("read its two rows as the sources and the targets");
  }

  private InputException notSquare(int found, int columns) {
    return rows.source.error(
        0,
        "a matrix of "
            + MessageText.count(columns, "column")
            + " needs as many rows, and not "
            + MessageText.number(found),
        "complete it, or name the --columns of an edge list");
  }
}
