package dev.biwolfe.formats.internal.graphs.formats;

import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.MatchedLabels;
import dev.biwolfe.formats.internal.graphs.features.FeatureTables;
import dev.biwolfe.formats.internal.graphs.labels.LabelMatcher;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;

/**
 * What a graph's own file says of its nodes, as their labels and features.
 *
 * @param rows the file's cursor, for its numbers and messages
 * @param columns a name for the node, and then the attributes' names
 */
record NodeAttributes(
    RowCursor rows, List<String> columns, List<RowSample.Row> nodes, GraphDraft graph) {
  /** A single attribute is the label. */
  void offer() {
    if (columns.size() > 1) {
      graph.ownLabels = this::labels;
    }
    if (columns.size() > 2) {
      graph.ownFeatures =
          () -> FeatureTables.ofAttributes(rows, columns, new RowSample(nodes), graph);
    }
  }

  private MatchedLabels labels() {
    String wanted = graph.options.labelColumn();
    int column =
        wanted != null
            ? Headings.require(columns, columns.size(), wanted, "--label-column", rows.source)
            : columns.size() == 2 ? 1 : Headings.find(columns, Headings.LABEL);
    if (column < 1) {
      throw LabelMatcher.whichColumn(rows.source, columns.subList(1, columns.size()));
    }
    rows.note(
        "labels from the attribute "
            + MessageText.quote(columns.get(column))
            + (wanted == null && columns.size() > 2 ? "; --label-column names another" : ""));
    LabelMatcher labels = new LabelMatcher(rows.source, graph);
    for (RowSample.Row node : nodes) {
      labels.add(node.cell(0), node.cell(column), node.line());
    }
    return labels.asNamed();
  }
}
