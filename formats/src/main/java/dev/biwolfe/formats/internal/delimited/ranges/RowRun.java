package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.internal.text.Tokenizer;
import java.util.Optional;

/** Ordinary rows on consecutive lines, with their cells parsed as far as they could be. */
public final class RowRun {
  /** Where in its range the run's text starts and ends. */
  final int start;

  final int end;

  /** The number of the first line, which is known only once the reader has come to it. */
  long firstLine;

  Optional<Runnable> rest = Optional.empty();

  private final LineRange range;
  private final int width;
  private final int firstCell;
  private final int size;

  RowRun(LineRange range, int start, int end, int width, int firstCell, int size) {
    this.range = range;
    this.start = start;
    this.end = end;
    this.width = width;
    this.firstCell = firstCell;
    this.size = size;
  }

  /** Returns what is left to do, if the run was {@linkplain ColumnPlan#prepareRuns prepared}. */
  public Optional<Runnable> rest() {
    return rest;
  }

  public int size() {
    return size;
  }

  public long line(int row) {
    return firstLine + row;
  }

  /**
   * Returns a cell, or NaN if it needs {@link #show}. In a column of names, it is the name's index,
   * or far below zero if it needs {@link #smallNumber}.
   */
  public double cell(int row, int column) {
    return range.cells[place(row, column)];
  }

  /** Puts a cell that is NaN into the current row of the file's tokenizer. */
  public void show(int row, int column, Tokenizer rows) {
    double text = cell(row, column);
    rows.showCell(line(row), column, Cells.start(text), Cells.end(text));
  }

  /** Returns the small number that a name with a negative cell is. */
  public int smallNumber(int row, int column) {
    return Cells.number(cell(row, column));
  }

  /** Sets the index of a name that had none. Rows right below that repeat it may get it too. */
  public void settle(int row, int column, int index) {
    range.settle(place(row, column), width, index);
  }

  private int place(int row, int column) {
    return firstCell + row * width + column;
  }
}
