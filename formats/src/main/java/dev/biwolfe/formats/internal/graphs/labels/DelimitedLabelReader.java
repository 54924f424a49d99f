package dev.biwolfe.formats.internal.graphs.labels;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the labels of nodes from delimited text. */
public final class DelimitedLabelReader {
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

  /**
   * Returns the column that {@link #read} would take the labels from, if there is one among
   * several.
   */
  public static Optional<LabelPlace> find(SourceFile source, GraphDraft graph) {
    try (RowCursor rows = new RowCursor(source, graph.options.forLabels(), new ReadNotes())) {
      DelimitedFile delimited = new DelimitedLabelReader(rows, graph).delimited;
      int column =
          delimited.width() == 1 ? LabelColumns.NONE : new LabelColumns(delimited, graph).label;
      return column == LabelColumns.NONE
          ? Optional.empty()
          : Optional.of(
              new LabelPlace(
                  source,
                  column,
                  delimited.header().isEmpty() ? "" : delimited.header().get(column)));
    } catch (InputException metAgainByRead) {
      return Optional.empty();
    }
  }

  private MatchedLabels read() {
    if (delimited.width() == 1) {
      return LabelsInOrder.read(delimited, graph);
    }
    LabelColumns columns = new LabelColumns(delimited, graph);
    // With more columns, a short row would not show which of its cells is missing.
    if (delimited.width() == 2
        && columns.node == 0
        && (delimited.dialect().delimiter() == ' ' || delimited.dialect().delimiter() == '\t')) {
      delimited.allowShortRows();
    }
    if (delimited.header().isEmpty()) {
      delimited.explainUnevenRows("a node cannot have several labels");
    }
    delimited.begin();
    if (columns.node == LabelColumns.NONE) {
      List<String> labels = new ArrayList<>();
      while (delimited.next()) {
        labels.add(oneHot(columns.oneHot));
      }
      return LabelMatcher.inOrder(labels, rows.source, graph);
    }
    LabelMatcher labels = new LabelMatcher(rows.source, graph);
    while (delimited.next()) {
      if (rows.isEmpty(columns.node)) {
        throw rows.error("the node is empty", "fill it in or remove the row");
      }
      if (columns.oneHot.isEmpty()) {
        labels.add(rows, columns.node, columns.label);
      } else {
        labels.add(rows.text(columns.node), oneHot(columns.oneHot), rows.line);
      }
    }
    return labels.byId();
  }

  /** Returns the name of the column with a 1, or its place from 0. A row of zeros has no label. */
  private String oneHot(List<Integer> columns) {
    String label = "";
    for (int k = 0; k < columns.size(); k++) {
      double mark = LabelColumns.mark(rows.text(columns.get(k)));
      if (Double.isNaN(mark) || (mark == 1 && !label.isEmpty())) {
        throw rows.error(
            "this row does not mark a single class with a 1, as those above do, and a node cannot have several labels",
            "keep one, or name the --label-column");
      }
      if (mark == 1) {
        label =
            delimited.header().isEmpty()
                ? Integer.toString(k)
                : delimited.header().get(columns.get(k));
      }
    }
    return label;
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
}
