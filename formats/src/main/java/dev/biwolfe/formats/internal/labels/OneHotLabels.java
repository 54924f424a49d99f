package dev.biwolfe.formats.internal.labels;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.limits.SizeLimit;
import java.util.ArrayList;
import java.util.List;

/** Labels given as a matrix with a row for each node and a column for each class. */
public final class OneHotLabels {
  @FunctionalInterface
  public interface Values {
    double get(int row, int column);
  }

  private OneHotLabels() {}

  /** Returns each row's column, counted from {@code base}; a row of zeros has no label. */
  public static List<String> labels(
      int rows, int columns, int base, Values cells, SourceFile source) {
    SizeLimit.CLASSES.check(columns, source, 0);
    List<String> labels = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      String label = "";
      for (int column = 0; column < columns; column++) {
        double value = cells.get(row, column);
        if (value != 0 && (value != 1 || !label.isEmpty())) {
          throw source.error(
              0,
              "row " + (row + base) + " of the labels does not mark a single class with a 1",
              "give a vector with one label a node");
        }
        label = value == 0 ? label : Integer.toString(base + column);
      }
      labels.add(label);
    }
    return labels;
  }
}
