package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.delimited.RowReader;
import dev.biwolfe.formats.internal.delimited.ranges.ColumnPlan;
import dev.biwolfe.formats.internal.delimited.ranges.RowRun;
import dev.biwolfe.formats.internal.tables.DenseCellMatrix;
import dev.biwolfe.formats.internal.tables.FeatureColumn;
import dev.biwolfe.formats.internal.tables.KeyColumn;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.tables.TableSchema;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.util.List;

/** Adds the rows of a delimited file to a table. */
final class DelimitedRows implements RowReader {
  private final RowCursor rows;
  private final int label;
  private final int[] places;
  private final FeatureColumn[] columns;
  private final DenseCellMatrix cells;
  private final RowLabels labels;
  private final double[] values;

  private final TableTotals totals;

  DelimitedRows(
      RowCursor rows,
      TableSchema.Placement placement,
      List<FeatureColumn> columns,
      DenseCellMatrix cells,
      RowLabels labels) {
    this.rows = rows;
    this.label = placement.label();
    this.places = placement.cells();
    this.columns = columns.toArray(new FeatureColumn[0]);
    this.cells = cells;
    this.labels = labels;
    this.values = new double[places.length];
    this.totals = new TableTotals(rows, places, cells);
  }

  ColumnPlan plan(int width) {
    ColumnPlan plan = new ColumnPlan(width);
    for (int c = 0; c < places.length; c++) {
      // The label is needed as text, even where a feature of the same name shares its column.
      if (columns[c].takesNumbers() && places[c] != label) {
        plan.parseNumbers(places[c]);
      } else {
        plan.keepText(places[c]);
      }
    }
    if (label != KeyColumn.NONE) {
      plan.keepText(label);
    }
    return plan;
  }

  @Override
  public void readRow() {
    if (!totals.skips(rows::number) && addLabel()) {
      for (int c = 0; c < places.length; c++) {
        values[c] = readCell(c);
      }
      cells.addRow(values);
    }
  }

  @Override
  public void readRun(RowRun run) {
    for (int row = 0; row < run.size(); row++) {
      if (Double.isNaN(run.cell(row, 0)) && isTotals(run, row)) {
        continue;
      }
      if (label != KeyColumn.NONE) {
        run.show(row, label, rows);
      }
      if (addLabel()) {
        readCells(run, row);
        cells.addRow(values);
      }
    }
  }

  void finish() {
    if (labels.size > 1) {
      totals.checkLast(labels.line(labels.size - 1));
    }
  }

  private boolean isTotals(RowRun run, int row) {
    run.show(row, 0, rows);
    return totals.skips(
        cell -> {
          if (!Double.isNaN(run.cell(row, cell))) {
            return run.cell(row, cell);
          }
          run.show(row, cell, rows);
          return rows.number(cell);
        });
  }

  private boolean addLabel() {
    return labels.add(rows, label == KeyColumn.NONE ? RowLabels.NO_KEY : rows.text(label));
  }

  private void readCells(RowRun run, int row) {
    for (int c = 0; c < places.length; c++) {
      double value = run.cell(row, places[c]);
      if (Double.isNaN(value)) {
        run.show(row, places[c], rows);
        value = readCell(c);
      }
      values[c] = value;
    }
  }

  private double readCell(int c) {
    int cell = places[c];
    double value = rows.numerals.plain(rows.bytes, rows.starts[cell], rows.ends[cell]);
    return Double.isNaN(value) || !columns[c].takesNumbers() ? columns[c].read(rows, cell) : value;
  }
}
