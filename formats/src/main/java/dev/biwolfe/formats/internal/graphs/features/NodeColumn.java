package dev.biwolfe.formats.internal.graphs.features;

import dev.biwolfe.formats.internal.graphs.GraphDraft;
import dev.biwolfe.formats.internal.graphs.LabelPlace;
import dev.biwolfe.formats.internal.graphs.NodeColumnGuess;
import dev.biwolfe.formats.internal.graphs.NodeNumbers;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.RowIds;
import dev.biwolfe.formats.internal.tables.VectorCell;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowIndex;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The column of node ids in a table of features. Without one, the rows are in the nodes' order. */
final class NodeColumn implements KeyColumn {
  /** Other names of labels, such as y or group, are as likely to be features. */
  private static final List<String> LABEL_NAMES = List.of("label", "labels", "class", "classlabel");

  private final GraphDraft graph;
  private final @Nullable String nodeColumn;
  private final @Nullable String labelColumn;
  private final Optional<LabelPlace> labels;
  private final boolean inGraphFile;
  private boolean found;

  /**
   * Creates the finder.
   *
   * @param inGraphFile whether the table lists a graph's own nodes, which then come first
   */
  NodeColumn(GraphDraft graph, Optional<LabelPlace> labels, boolean inGraphFile) {
    this.graph = graph;
    this.nodeColumn = graph.options.nodeColumn();
    this.labelColumn = graph.options.labelColumn();
    this.labels = labels;
    this.inGraphFile = inGraphFile;
  }

  boolean wasFound() {
    return found;
  }

  @Override
  public boolean isNamedIn(List<String> cells, RowCursor rows) {
    String first = cells.get(0);
    return graph.nodes.find(first) < 0
        && (Headings.NODE.contains(Headings.key(first))
            || (nodeColumn != null
                && !RowSample.isDigits(nodeColumn)
                && cells.contains(nodeColumn)));
  }

  @Override
  public int find(RowCursor rows, List<String> headings, int width, RowSample sample) {
    int column = inGraphFile ? 0 : width < 2 ? NONE : search(rows, headings, width, sample);
    found = column != NONE;
    return column;
  }

  /** The flag serves the label files too, so a column that it names counts only if it has ids. */
  private int search(RowCursor rows, List<String> headings, int width, RowSample sample) {
    int wanted = nodeColumn == null ? NONE : Headings.find(headings, width, nodeColumn);
    if (wanted != NONE
        && (!RowSample.isDigits(String.valueOf(nodeColumn)) || holdsNodes(sample, wanted))) {
      return wanted;
    }
    int named = Headings.find(headings, Headings.NODE);
    // Further right, whole numbers that happen to be ids are more likely to be counts.
    List<Integer> candidates =
        IntStream.range(0, width)
            .filter(
                column ->
                    column == 0
                        || column == named
                        || !sample.isNumeric(column)
                        || (!headings.isEmpty() && RowIds.isName(headings.get(column))))
            .filter(
                column ->
                    sample.distinctShare(column) >= 0.9
                        && !(named != NONE && RowIndex.is(headings, sample, column)))
            .boxed()
            .toList();
    // If no column matches the nodes, the likeliest is taken, so that the error can quote it.
    boolean otherNames =
        sample.size() > 1
            && !sample.isNumeric(0)
            && sample.values(0).size() == sample.size()
            && VectorCell.length(sample.values(0)) == 0;
    return NodeColumnGuess.choose(
            rows, headings, sample, candidates, 0.5, column -> column == named, graph)
        .orElse(named == NONE && otherNames ? 0 : named);
  }

  private boolean holdsNodes(RowSample sample, int column) {
    Set<String> values = sample.values(column);
    return sample.distinctShare(column) >= 0.9
        && 2 * values.stream().filter(graph.aliases::knows).count() > values.size();
  }

  /** In a graph's own file, whatever could be the true classes is left out, and so are names. */
  @Override
  public boolean excludes(RowCursor rows, List<String> headings, int column) {
    String key = headings.isEmpty() ? "" : Headings.key(headings.get(column));
    boolean named =
        labelColumn != null
            && (inGraphFile || !RowSample.isDigits(labelColumn))
            && Headings.find(headings, headings.size(), labelColumn) == column;
    if (inGraphFile) {
      return named || key.equals("nodelabel") || Headings.LABEL.contains(key);
    }
    if (named
        || LABEL_NAMES.contains(key)
        || labels.filter(place -> place.is(rows.source, headings, column)).isPresent()) {
      rows.note(Headings.describe(headings, column) + " is a label, and so no feature");
      return true;
    }
    return false;
  }

  @Override
  public boolean isRequired() {
    return false;
  }

  @Override
  public String headerFlag() {
    return "--features-header";
  }

  @Override
  public int expectedRows() {
    return NodeNumbers.span(graph);
  }
}
