package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.binary.columns.ColumnTable;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowIndex;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.List;

/**
 * The label of a table's rows: the column that the user names, one named label, or else the last.
 */
public final class LabelColumn implements KeyColumn {
  @Override
  public boolean isNamedIn(List<String> cells, RowCursor rows) {
    String label = rows.options.labelColumn();
    return label != null
        ? !RowSample.isDigits(label) && cells.contains(label)
        : List.of("label", "class", "target").contains(Headings.key(cells.get(cells.size() - 1)));
  }

  @Override
  public int find(RowCursor rows, List<String> headings, int width, RowSample sample) {
    String wanted = rows.options.labelColumn();
    if (wanted != null) {
      return Headings.require(headings, width, wanted, "--label-column", rows.source);
    }
    int last = lastCandidate(rows, headings, width, sample);
    int named = Headings.find(headings, List.of("label"));
    boolean lastIsNamed = isLabelName(headings, last);
    Guess<Integer> guess = rows.guess();
    offer(guess, headings, last)
        .add(Evidence.FAIR)
        .addIf(named == last || (lastIsNamed && named == NONE), Evidence.FAIR)
        .obviousIf(headings.isEmpty() || lastIsNamed);
    for (int column = 0; column < headings.size(); column++) {
      if (column != last && isLabelName(headings, column)) {
        // Gephi and others call the name of a row its label.
        boolean names =
            sample.size() >= RowIds.LEAST_ROWS
                && !sample.isNumeric(column)
                && sample.distinctShare(column) >= 0.9;
        offer(guess, headings, column)
            .add(column == named ? Evidence.STRONG : Evidence.WEAK)
            .ruleOutIf(names);
      }
    }
    return guess.choose().orElse(last);
  }

  private static Guess.Reading<Integer> offer(
      Guess<Integer> guess, List<String> headings, int column) {
    return guess.offer(
        column,
        Headings.describe(headings, column) + " for the label",
        "pass --label-column " + Headings.flagValue(headings, column));
  }

  /**
   * Passes over what programs add at the end: an index, a vector, or the folders of a partition.
   */
  private static int lastCandidate(
      RowCursor rows, List<String> headings, int width, RowSample sample) {
    int stored = rows.source.view() instanceof ColumnTable table ? table.storedColumns() : width;
    int last = width - 1;
    while (last > 0
        && !isLabelName(headings, last)
        && (last >= stored
            || RowIndex.is(headings, sample, last)
            || VectorCell.length(sample.values(last)) > 0)) {
      last--;
    }
    return last;
  }

  /** A y that does not come last is a coordinate, if there is an x. */
  private static boolean isLabelName(List<String> headings, int column) {
    String key = headings.isEmpty() ? "" : Headings.key(headings.get(column));
    return Headings.LABEL.contains(key)
        && (!key.equals("y")
            || column == headings.size() - 1
            || Headings.find(headings, List.of("x")) < 0);
  }
}
