package dev.biwolfe.formats.internal.features;

import dev.biwolfe.formats.internal.graph.NodeNumbers;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.table.KeyColumn;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The column of node ids in a table of features. Without one, the rows are in the nodes' order. */
final class NodeColumn implements KeyColumn {
  /** Other names of labels, such as y or group, are as likely to be features. */
  private static final List<String> SURELY_LABEL =
      List.of("label", "labels", "class", "classlabel");

  private final NameIndex nodes;
  private final @Nullable String nodeColumn;
  private final @Nullable String labelColumn;
  private final boolean inGraphFile;
  private boolean found;

  /**
   * Creates the finder.
   *
   * @param inGraphFile whether the table lists a graph's own nodes, which then come first
   */
  NodeColumn(
      NameIndex nodes,
      @Nullable String nodeColumn,
      @Nullable String labelColumn,
      boolean inGraphFile) {
    this.nodes = nodes;
    this.nodeColumn = nodeColumn;
    this.labelColumn = labelColumn;
    this.inGraphFile = inGraphFile;
  }

  boolean wasFound() {
    return found;
  }

  @Override
  public boolean isNamedIn(List<String> cells, RowCursor rows) {
    String first = cells.get(0);
    return nodes.find(first) < 0
        && (Headings.NODE.contains(Headings.key(first))
            || (first.isEmpty() && isCounting(cells))
            || (nodeColumn != null
                && !RowSample.isDigits(nodeColumn)
                && cells.contains(nodeColumn)));
  }

  @Override
  public int find(RowCursor rows, List<String> headings, int width, RowSample sample) {
    int column = inGraphFile ? 0 : width < 2 ? NONE : search(headings, width, sample);
    found = column != NONE;
    if (found && !inGraphFile && Headings.find(headings, Headings.NODE) != column) {
      rows.note("nodes from " + MessageText.quote(Headings.name(headings, column)));
    }
    return column;
  }

  /** The flag serves the label files too, so a column that it names counts only if it has ids. */
  private int search(List<String> headings, int width, RowSample sample) {
    int wanted = nodeColumn == null ? NONE : Headings.find(headings, width, nodeColumn);
    if (wanted != NONE
        && (!RowSample.isDigits(String.valueOf(nodeColumn)) || holdsNodes(sample, wanted))) {
      return wanted;
    }
    int named = Headings.find(headings, Headings.NODE);
    if (named != NONE && holdsNodes(sample, named)) {
      return named;
    }
    for (int column = 0; column < width; column++) {
      // Further right, whole numbers that happen to be ids are more likely to be counts.
      if ((column == 0 || !sample.isNumeric(column)) && holdsNodes(sample, column)) {
        boolean rowNumbers = column == 0 && named != NONE;
        return rowNumbers ? named : column;
      }
    }
    boolean otherNames = sample.size() > 1 && !sample.isNumeric(0) && isUnique(sample, 0);
    return named == NONE && otherNames ? 0 : named;
  }

  private boolean holdsNodes(RowSample sample, int column) {
    Set<String> values = sample.values(column);
    return 10 * values.size() >= 9 * sample.size()
        && 2 * values.stream().filter(id -> nodes.find(NodeNumbers.plain(id, nodes)) >= 0).count()
            > values.size();
  }

  /** Returns whether cells are the header that pandas writes for unnamed columns. */
  private static boolean isCounting(List<String> cells) {
    return IntStream.range(1, cells.size())
        .allMatch(c -> cells.get(c).equals(Integer.toString(c - 1)));
  }

  private static boolean isUnique(RowSample sample, int column) {
    return sample.values(column).size() == sample.size();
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
    if (named || SURELY_LABEL.contains(key)) {
      rows.note(MessageText.quote(headings.get(column)) + " is a label, and so no feature");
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
}
