package dev.biwolfe.formats.internal.table;

import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import java.util.List;

/** The label of a table's rows: the column that the user names, or else the last. */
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
    int last = width - 1;
    if (!headings.isEmpty() && !Headings.LABEL.contains(Headings.key(headings.get(last)))) {
      rows.note(
          "the label is the last column, "
              + MessageText.quote(Headings.name(headings, last))
              + "; --label-column names another");
    }
    return last;
  }
}
