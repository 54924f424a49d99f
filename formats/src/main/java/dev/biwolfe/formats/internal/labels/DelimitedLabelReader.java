package dev.biwolfe.formats.internal.labels;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.graph.MatchedLabels;
import dev.biwolfe.formats.internal.graph.NodeNumbers;
import dev.biwolfe.formats.internal.limits.SizeLimit;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the labels of nodes from delimited text. */
public final class DelimitedLabelReader {
  /** With so many rows and hardly a repeat, a column does not hold one example of each class. */
  private static final int ROWS_OF_NAMES = 50;

  private final RowCursor rows;
  private final DelimitedFile delimited;
  private final GraphDraft graph;

  private DelimitedLabelReader(RowCursor rows, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
    this.delimited = new DelimitedFile(rows, this::isHeader);
  }

  public static MatchedLabels read(SourceFile source, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(source, graph.options.forLabels(), graph.notes)) {
      return new DelimitedLabelReader(rows, graph).read();
    }
  }

  private MatchedLabels read() {
    if (delimited.width() == 1) {
      return readInOrder();
    }
    if (delimited.header().isEmpty() && rows.options.header() == null && hasUnknownHeader()) {
      delimited.takeHeader();
      rows.note(
          "took "
              + MessageText.list(delimited.header())
              + " for a header; --labels-header no reads it as a label");
    }
    int label = named(rows.options.labelColumn(), "--label-column");
    int node = named(rows.options.nodeColumn(), "--node-column");
    node = node >= 0 ? node : nodeColumn(label);
    label = label >= 0 ? label : labelColumn(node);
    if (node == label) {
      throw rows.source.error(
          0,
          delimited.describe(node) + " cannot hold both nodes and labels",
          "name another --node-column or --label-column");
    }
    if (delimited.width() > 2) {
      rows.note(
          "nodes from " + delimited.describe(node) + ", labels from " + delimited.describe(label));
    }
    // With more columns, a short row would not show which of its cells is missing.
    if (delimited.width() == 2
        && node == 0
        && (delimited.dialect().delimiter() == ' ' || delimited.dialect().delimiter() == '\t')) {
      delimited.allowShortRows();
    }
    delimited.begin();
    LabelMatcher labels = new LabelMatcher(rows.source, graph);
    while (delimited.next()) {
      if (rows.isEmpty(node)) {
        throw rows.error("the node is empty", "fill it in or remove the row");
      }
      labels.add(rows, node, label);
    }
    return labels.byId();
  }

  /** A blank line is a node with no label, unless the other lines alone give each node one. */
  private MatchedLabels readInOrder() {
    delimited.begin();
    List<String> labels = new ArrayList<>();
    List<String> filled = new ArrayList<>();
    while (delimited.next()) {
      labels.addAll(
          Collections.nCopies((int) (filled.size() + delimited.blankLines() - labels.size()), ""));
      labels.add(rows.text(0));
      filled.add(rows.text(0));
      SizeLimit.NODES.check(filled.size() + delimited.blankLines(), rows.source, rows.line);
    }
    int nodes = NodeNumbers.span(graph);
    if (filled.size() == nodes && labels.size() > nodes) {
      rows.warn("skipped its blank lines, as the others give each node a label");
      return LabelMatcher.inOrder(filled, rows.source, graph);
    }
    while (labels.size() < Math.min(nodes, filled.size() + delimited.blankLines())) {
      labels.add("");
    }
    return LabelMatcher.inOrder(labels, rows.source, graph);
  }

  private boolean isHeader(List<String> cells) {
    if (cells.stream().anyMatch(graph.aliases::knows)) {
      return false;
    }
    String label = graph.options.labelColumn();
    boolean labels =
        Headings.find(cells, Headings.LABEL) >= 0
            || (label != null && !RowSample.isDigits(label) && cells.contains(label));
    return labels && (cells.size() == 1 || Headings.find(cells, Headings.NODE) >= 0);
  }

  /** A row of text is a header if it names no node and no other row has its label. */
  private boolean hasUnknownHeader() {
    List<String> cells = delimited.data().get(0).cells();
    if (cells.equals(List.of("", "0"))) {
      return true; // As pandas saves a series that has no name.
    }
    RowSample rest = delimited.data().from(1);
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (graph.aliases.knows(cell)
          || Numerals.isNumber(cell)
          || rest.values(column).contains(cell)
          || (column > 0 && column < delimited.width() && MissingValue.is(cell))) {
        return false;
      }
    }
    return rest.size() > 0;
  }

  /** A name that one label file has need not be in another that has just a node and a label. */
  private int named(@Nullable String column, String flag) {
    boolean excused = !graph.firstClasses.isEmpty() && delimited.width() == 2;
    if (column == null || (excused && Headings.find(delimited.header(), 2, column) < 0)) {
      return -1;
    }
    return Headings.require(delimited.header(), delimited.width(), column, flag, rows.source);
  }

  /** Goes by the name, or else takes the first column unless only another one names nodes. */
  private int nodeColumn(int label) {
    List<Integer> columns = new ArrayList<>(delimited.usedColumns());
    int named = Headings.find(delimited.header(), Headings.NODE);
    if (named >= 0) {
      columns.add(0, named);
    }
    boolean indexed = !delimited.header().isEmpty() && delimited.header().get(0).isEmpty();
    if (indexed) {
      // The index of a pandas series holds the nodes, and that of a wider table seldom does.
      columns.add(delimited.width() == 2 ? 0 : columns.size(), 0);
    }
    int likelyLabel = label >= 0 ? label : Headings.find(delimited.header(), Headings.LABEL);
    columns.removeIf(column -> column == likelyLabel);
    for (int column : columns) {
      if (delimited.data().values(column).stream().anyMatch(graph.aliases::knows)
          && (column == columns.get(0) || (indexed && column == 0) || isUnique(column))) {
        return column;
      }
    }
    return columns.isEmpty() ? 0 : columns.get(0);
  }

  /** Numbered classes match numbered nodes too, but they repeat. */
  private boolean isUnique(int column) {
    return delimited.data().values(column).size() == delimited.data().size()
        && (delimited.data().size() > 8 || !delimited.data().isNumeric(column));
  }

  private int labelColumn(int node) {
    if (delimited.width() == 2) {
      return withoutNames(1 - node);
    }
    List<Integer> others =
        delimited.usedColumns().stream().filter(column -> column != node).toList();
    int named = Headings.find(delimited.header(), Headings.LABEL);
    if (named >= 0 && named != node) {
      return withoutNames(named);
    }
    if (others.size() != 1) {
      throw LabelMatcher.whichColumn(rows.source, delimited.header());
    }
    return others.get(0);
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
    RowSample data = delimited.data();
    return 10L * data.values(column).size()
        < 9 * data.rows().stream().filter(row -> !row.cell(column).isEmpty()).count();
  }
}
