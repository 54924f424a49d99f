package dev.biwolfe.formats.internal.graphs.labels;

import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.delimited.FirstRow;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.NodeColumnGuess;
import dev.biwolfe.formats.internal.graphs.NodeNumbers;
import dev.biwolfe.formats.internal.tables.VectorCell;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowIndex;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which column of a label file names the nodes, and which holds their classes. */
final class LabelColumns {
  static final int NONE = -1;

  /** From this many rows, a column with hardly a repeat holds names and not classes. */
  private static final int ROWS_OF_NAMES = 50;

  /** {@link #NONE} if the rows are in the nodes' order. */
  final int node;

  /** {@link #NONE} if the rows are one-hot. */
  final int label;

  /** A column for each class, if the rows are one-hot. */
  final List<Integer> oneHot;

  private final DelimitedFile delimited;
  private final RowCursor rows;
  private final GraphDraft graph;

  /** Finds them in a file of two columns or more. */
  LabelColumns(DelimitedFile delimited, GraphDraft graph) {
    this.delimited = delimited;
    this.rows = delimited.rows;
    this.graph = graph;
    settleHeader();
    int namedLabel = named(rows.options.labelColumn(), "--label-column");
    int namedNode = named(rows.options.nodeColumn(), "--node-column");
    boolean inOrder =
        namedLabel == NONE
            && namedNode == NONE
            && delimited.data().size() > 2
            && areOneHot(IntStream.range(0, delimited.width()).boxed().toList(), delimited.data());
    node = inOrder || namedNode != NONE ? namedNode : nodeColumn(namedLabel);
    List<Integer> others =
        delimited.usedColumns().stream().filter(column -> column != node).toList();
    oneHot =
        inOrder
                || (namedLabel == NONE
                    && Headings.find(delimited.header(), Headings.LABEL) < 0
                    && areOneHot(others, delimited.data()))
            ? others
            : List.of();
    label = namedLabel != NONE || !oneHot.isEmpty() ? namedLabel : labelColumn(others);
    if (node == label && !inOrder) {
      throw rows.source.error(
          0,
          delimited.describe(node) + " cannot hold both nodes and labels",
          "name another --node-column or --label-column");
    }
    if (!oneHot.isEmpty()) {
      rows.note(
          "took " + MessageText.count(oneHot.size(), "column") + " of 0 and 1 for a class each");
    } else if (delimited.width() > 2) {
      rows.note(
          "nodes from " + delimited.describe(node) + ", labels from " + delimited.describe(label));
    }
  }

  private void settleHeader() {
    FirstRow first = new FirstRow(delimited, "--labels-header");
    if (!first.countsColumns() && !first.hasNewWords()) {
      return;
    }
    List<String> cells = delimited.data().get(0).cells();
    RowSample rest = delimited.data().from(1);
    if (first.hasNewWords()) {
      first
          .asHeader
          .add(Evidence.DECISIVE)
          .ruleOutIf(cells.stream().anyMatch(graph.aliases::knows));
    } else if (first.hasRowsBelow()
        && areOneHot(IntStream.range(0, delimited.width()).boxed().toList(), rest)) {
      first.asHeader.addIf(delimited.width() > 2, Evidence.DECISIVE);
      first.expectRows(NodeNumbers.span(graph));
    } else {
      // Node 0 would have a second row, or is not in the graph.
      first
          .asHeader
          .addIf(rest.values(0).contains("0"), Evidence.DECISIVE)
          .addIf(!graph.aliases.knows("0") && !graph.aliases.knows("1"), Evidence.DECISIVE);
    }
    first.settle();
  }

  /** Every cell is 0 or 1, no row has two of 1, and at least two columns have one. */
  private static boolean areOneHot(List<Integer> columns, RowSample data) {
    Set<Integer> used = new HashSet<>();
    for (RowSample.Row row : data.rows()) {
      int ones = 0;
      for (int column : columns) {
        double mark = mark(row.cell(column));
        if (Double.isNaN(mark) || (mark == 1 && ++ones > 1)) {
          return false;
        }
        if (mark == 1) {
          used.add(column);
        }
      }
    }
    return used.size() > 1;
  }

  /** Returns 0 or 1 for a cell of a one-hot row, and NaN for any other. */
  static double mark(String cell) {
    double mark =
        cell.equalsIgnoreCase("true")
            ? 1
            : cell.equalsIgnoreCase("false") ? 0 : Numerals.parse(cell);
    return mark == 0 || mark == 1 ? mark : Double.NaN;
  }

  /** A name that one label file has need not be in another that has just a node and a label. */
  private int named(@Nullable String column, String flag) {
    boolean excused = !graph.firstClasses.isEmpty() && delimited.width() == 2;
    if (column == null || (excused && Headings.find(delimited.header(), 2, column) < 0)) {
      return NONE;
    }
    return Headings.require(delimited.header(), delimited.width(), column, flag, rows.source);
  }

  /** Where no column names a node, it returns the one that the error should quote. */
  private int nodeColumn(int namedLabel) {
    List<String> header = delimited.header();
    int likelyLabel = namedLabel != NONE ? namedLabel : Headings.find(header, Headings.LABEL);
    List<Integer> candidates =
        IntStream.range(0, delimited.width())
            .filter(column -> column != likelyLabel)
            .boxed()
            .toList();
    int named = Headings.find(header, Headings.NODE);
    int fallback =
        candidates.contains(named)
            ? named
            : delimited.width() == 2
                ? candidates.get(0)
                : delimited.usedColumns().stream()
                    .filter(candidates::contains)
                    .findFirst()
                    .orElse(0);
    // Classes that are numbers name numbered nodes too, even where the real ids do not.
    List<Integer> plausible =
        candidates.stream()
            .filter(
                column ->
                    column == fallback
                        || RowIndex.is(header, delimited.data(), column)
                        || (delimited.data().distinctShare(column) >= 0.9
                            && (delimited.data().size() > NodeColumnGuess.FEW_ROWS
                                || !delimited.data().isNumeric(column))))
            .toList();
    return NodeColumnGuess.choose(
            rows, header, delimited.data(), plausible, 0, column -> true, graph)
        .orElse(fallback);
  }

  private int labelColumn(List<Integer> others) {
    if (delimited.width() == 2) {
      return withoutNames(1 - node);
    }
    int named = Headings.find(delimited.header(), Headings.LABEL);
    if (named >= 0 && named != node) {
      return withoutNames(named);
    }
    List<Integer> single =
        others.stream()
            .filter(column -> VectorCell.length(delimited.data().values(column)) == 0)
            .toList();
    if (single.size() != 1) {
      throw LabelMatcher.whichColumn(
          rows.source,
          delimited.header().isEmpty()
              ? List.of()
              : single.stream().map(delimited.header()::get).toList());
    }
    return single.get(0);
  }

  /**
   * Gephi's column Label is what a node is called. Returns the column of classes that stands beside
   * such a one.
   */
  private int withoutNames(int column) {
    List<String> header = delimited.header();
    if (header.isEmpty() || !Headings.key(header.get(column)).equals("label") || repeats(column)) {
      return column;
    }
    List<String> others =
        delimited.usedColumns().stream().filter(this::repeats).map(header::get).toList();
    int named = Headings.find(others, Headings.LABEL);
    if (named >= 0) {
      rows.warn(
          "took "
              + delimited.describe(column)
              + " for names, and "
              + MessageText.quote(others.get(named))
              + " for the classes; --label-column names another");
      return header.indexOf(others.get(named));
    }
    int distinct = delimited.data().values(column).size();
    if (header.contains("timeset")
        || (distinct >= ROWS_OF_NAMES && !delimited.data().isNumeric(column))) {
      throw rows.source.error(
          0,
          delimited.describe(column) + " seems to hold names, and not classes",
          "give --label-column "
              + (others.isEmpty()
                  ? "its name if they are classes"
                  : "one of " + MessageText.list(others)));
    }
    if (distinct > 2 && graph.firstClasses.isEmpty() && delimited.width() > 2) {
      rows.warn(
          "took "
              + delimited.describe(column)
              + " for classes, though they hardly repeat; --label-column names another");
    }
    return column;
  }

  private boolean repeats(int column) {
    return !delimited.data().values(column).isEmpty()
        && delimited.data().distinctShare(column) < 0.9;
  }
}
