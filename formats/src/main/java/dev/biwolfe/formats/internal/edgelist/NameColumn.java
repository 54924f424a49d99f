package dev.biwolfe.formats.internal.edgelist;

import dev.biwolfe.formats.internal.limits.SizeLimit;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.ranges.ColumnPlan;
import dev.biwolfe.formats.internal.ranges.RowRun;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.SavetxtIds;

/** A column of layers or of nodes in an edge list. */
final class NameColumn {
  final int column;
  final NameIndex names;
  private final RowCursor rows;
  private final SizeLimit limit;
  private final String role;

  /** Whether the names are whole numbers that were written as floats. */
  private final boolean savetxt;

  NameColumn(
      RowCursor rows, int column, RowSample sample, NameIndex names, SizeLimit limit, String role) {
    this.rows = rows;
    this.column = column;
    this.names = names;
    this.limit = limit;
    this.role = role;
    this.savetxt =
        column != EdgeColumns.NONE
            && sample.size() > 0
            && sample.rows().stream().allMatch(row -> SavetxtIds.is(row.cell(column)));
  }

  void addTo(ColumnPlan plan) {
    // A layers file may have listed names beyond the limit, and each use must then be checked.
    if (names.size() <= limit.most() && !savetxt) {
      plan.findNames(column, names);
    } else {
      plan.keepText(column);
    }
  }

  /** Returns the index of the name in the current row. */
  int read() {
    if (rows.isEmpty(column)) {
      throw rows.error(
          "the " + role + " is empty",
          "fill it in or remove the row; --columns says which column is which");
    }
    return checked(
        savetxt ? names.index(plain(rows.text(column))) : rows.name(column, names), rows.line);
  }

  int index(RowSample.Row row) {
    return checked(names.index(plain(row.cell(column))), row.line());
  }

  /** Makes a cell of a run the index of its name. */
  void settle(RowRun run, int row) {
    double cell = run.cell(row, column);
    if (cell < 0) {
      run.settle(
          row, column, checked(names.indexNumber(run.smallNumber(row, column)), run.line(row)));
    } else if (Double.isNaN(cell)) {
      run.show(row, column, rows);
      run.settle(row, column, read());
    }
  }

  private String plain(String id) {
    if (savetxt && SavetxtIds.isRounded(id)) {
      throw rows.error(
          "the " + role + " " + MessageText.quote(id) + " has been rounded, which merges ids",
          "save the file again with fmt='%d'");
    }
    return savetxt ? SavetxtIds.plain(id) : id;
  }

  private int checked(int index, long line) {
    limit.check(index + 1L, rows.source, line);
    return index;
  }
}
