package dev.biwolfe.formats.internal.tables;

import java.util.Arrays;
import java.util.Objects;

/**
 * The rows of one table whose label is known.
 *
 * @param file the name of its file, or of the first of them
 * @param classOfLabel the training class of each distinct label, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // It is read for every row, and never compared.
public record LabelledTable(
    String file, CellMatrix features, RowLabels labels, int[] classOfLabel) {
  /** Returns each row's class, or -1 for one that training lacks. */
  public int[] classes() {
    return Arrays.stream(labels.labels, 0, features.rows())
        .map(label -> classOfLabel[label])
        .toArray();
  }

  /** Returns each row's label as a number, or fails if one is none. */
  public double[] targets() {
    if (labels.notNumeric != null) {
      throw labels.notNumeric;
    }
    return Arrays.stream(labels.labels, 0, features.rows())
        .mapToDouble(labels.numbers::get)
        .toArray();
  }

  /** Returns which data row of the file a row is, counted from 1. */
  public int rowNumber(int row) {
    return labels.rowNumbers[Objects.checkIndex(row, features.rows())];
  }

  /** Returns the line on which a row starts. */
  public long line(int row) {
    return labels.line(Objects.checkIndex(row, features.rows()));
  }
}
