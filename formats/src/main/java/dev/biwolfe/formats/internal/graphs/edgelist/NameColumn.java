package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.delimited.ranges.ColumnPlan;
import dev.biwolfe.formats.internal.delimited.ranges.RowRun;
import dev.biwolfe.formats.internal.text.FloatIds;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.function.Predicate;

/** A column of layers or of nodes in an edge list. */
final class NameColumn {
  final int column;
  final NameIndex names;
  private final RowCursor rows;
  private final SizeLimit limit;
  private final String role;

  /** Whether all names are whole numbers that were written as floats. */
  private final boolean floats;

  /** Whether the names are whole numbers, of which R may have shortened the round ones. */
  private final boolean numbered;

  /** Creates the column, beside one that holds the same kind of names, if any does. */
  NameColumn(
      RowCursor rows,
      int column,
      int otherEnd,
      RowSample sample,
      NameIndex names,
      SizeLimit limit,
      String role) {
    this.rows = rows;
    this.column = column;
    this.names = names;
    this.limit = limit;
    this.role = role;
    this.floats =
        all(sample, column, FloatIds::is)
            || (all(sample, otherEnd, RowSample::isDigits)
                && all(
                    sample,
                    column,
                    id -> id.endsWith(".0") && Numerals.isExactWhole(Numerals.parse(id))));
    this.numbered = all(sample, column, id -> RowSample.isDigits(id) || FloatIds.isShortened(id));
  }

  private static boolean all(RowSample sample, int column, Predicate<String> test) {
    return column != EdgeColumns.NONE
        && sample.size() > 0
        && sample.rows().stream().allMatch(row -> test.test(row.cell(column)));
  }

  void addTo(ColumnPlan plan) {
    // A layers file may have listed names beyond the limit, and each use must then be checked.
    if (names.size() <= limit.most() && !floats) {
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
    boolean exponent =
        numbered
            && rows.ends[column] - rows.starts[column] > 4
            && rows.bytes[rows.ends[column] - 3] == '+';
    return checked(
        floats || exponent ? names.index(plain(rows.text(column))) : rows.name(column, names),
        rows.line);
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
    if (floats && FloatIds.isRounded(id)) {
      throw rows.error(
          "the " + role + " " + MessageText.quote(id) + " has been rounded, which merges ids",
          "save the file again with fmt='%d'");
    }
    double number =
        floats || (numbered && FloatIds.isShortened(id)) ? Numerals.parse(id) : Double.NaN;
    return Numerals.isExactWhole(number) ? Numerals.format(number) : id;
  }

  private int checked(int index, long line) {
    limit.check(index + 1L, rows.source, line);
    return index;
  }
}
