package dev.biwolfe.cli.distill;

import dev.biwolfe.distill.Features;
import dev.biwolfe.formats.InputTable;

/** Lets the model read a parsed table in place. */
record LocalRows(InputTable table) implements RunTables.Rows, Features {
  @Override
  public int rows() {
    return table.rows();
  }

  @Override
  public int columns() {
    return table.columns();
  }

  @Override
  public long entryCount() {
    return table.entryCount();
  }

  @Override
  public int copyEntries(int row, int[] columns, double[] values) {
    return table.copyEntries(row, columns, values, 0);
  }

  @Override
  public void copyRow(int row, double[] values) {
    table.copyRow(row, values, 0);
  }

  @Override
  public Features features() {
    return this;
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }

  @Override
  public void discardFeatures() {
    table.discardFeatures();
  }

  @Override
  public String file() {
    return table.file();
  }

  @Override
  public int[] classes() {
    return table.classes();
  }

  @Override
  public double[] targets() {
    return table.targets();
  }

  @Override
  public int rowsInFile() {
    return table.rowsInFile();
  }

  @Override
  public int rowNumber(int row) {
    return table.rowNumber(row);
  }
}
