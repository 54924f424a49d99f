package dev.biwolfe.formats;

import java.util.Arrays;
import java.util.Objects;

/** One table of a run: finite features and a label for each row whose label is known. */
public final class InputTable {
  private final String file;
  private final CellMatrix features;
  private final RowLabels labels;
  private final int[] classOfLabel;

  InputTable(String file, CellMatrix features, RowLabels labels, int[] classOfLabel) {
    this.file = file;
    this.features = features;
    this.labels = labels;
    this.classOfLabel = classOfLabel;
  }

  /** Returns the name of the table's file, or of the first of them. */
  public String file() {
    return file;
  }

  /** Returns the number of rows, which is at least 1. */
  public int rows() {
    return features.rows();
  }

  /** Returns the number of features, which is the same in all tables of a run. */
  public int columns() {
    return features.columns();
  }

  /** Returns whether only the entries that are not 0 are stored. */
  public boolean isSparse() {
    return features instanceof SparseCellMatrix;
  }

  /** Returns the number of entries that are not 0 if the table is sparse, and else of all. */
  public long entryCount() {
    return features.stored();
  }

  /** Copies all features of a row, counted from 0, to {@code into} from {@code offset} on. */
  public void copyRow(int row, double[] into, int offset) {
    features.copyRow(row, into, offset);
  }

  /**
   * Copies the features of a row that are not 0, by rising column, to both arrays from {@code
   * offset} on, and returns their number.
   */
  public int copyEntries(int row, int[] columns, double[] values, int offset) {
    return features.copyEntries(row, columns, values, offset);
  }

  /** Returns each row's index in {@link Tables#classNames}, or -1 for a class not among them. */
  public int[] classes() {
    return Arrays.stream(labels.labels, 0, rows()).map(label -> classOfLabel[label]).toArray();
  }

  /**
   * Returns each row's label as a number.
   *
   * @throws InputException if a label is no number
   */
  public double[] targets() {
    if (labels.notNumeric != null) {
      throw labels.notNumeric;
    }
    return Arrays.stream(labels.labels, 0, rows()).mapToDouble(labels.numbers::get).toArray();
  }

  /** Returns which data row of the file a row is, counted from 1. */
  public int rowNumber(int row) {
    return labels.rowNumbers[Objects.checkIndex(row, rows())];
  }

  /** Returns the number of data rows in the file, with those that were left out as unlabelled. */
  public int rowsInFile() {
    return labels.rowsInFile;
  }

  long line(int row) {
    return labels.lines[Objects.checkIndex(row, rows())];
  }
}
