package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** One named thing in a file of arrays, whatever the file's format. */
public sealed interface Variable permits Variable.Matrix, Variable.Several, Variable.Unread {
  /** An array with rows. A vector is a column. */
  sealed interface Matrix extends Variable permits DenseArray, Sparse {
    int rows();

    int columns();

    /** Lists the entries that are stored and may not be 0. */
    void forEachEntry(EntryVisitor visitor);

    /** Returns this matrix with all its cells. */
    DenseArray dense(SourceFile source);

    /** Returns the length of a vector, or the rows of any other matrix. */
    default int items() {
      return rows() == 1 ? columns() : rows();
    }

    default boolean isVector() {
      return Math.min(rows(), columns()) == 1;
    }
  }

  /** A matrix whose entries come in any order. Those of one cell add up. */
  record Sparse(int rows, int columns, Consumer<EntryVisitor> entries) implements Matrix {
    @Override
    public void forEachEntry(EntryVisitor visitor) {
      entries.accept(visitor);
    }

    @Override
    public DenseArray dense(SourceFile source) {
      double[] cells =
          new double[DenseArray.requireFits(Double.BYTES, new long[] {rows, columns}, source)];
      forEachEntry(
          (row, column, value) ->
              cells[
                      Objects.checkIndex(row, rows) * columns
                          + Objects.checkIndex(column, columns)] +=
                  value);
      return DenseArray.numbers(
          new int[] {rows, columns}, /* columnMajor= */ false, at -> cells[at]);
    }
  }

  /** A cell array of anything but single values. */
  record Several(List<Variable> parts) implements Variable {}

  /**
   * What cannot be used.
   *
   * @param reason such as "is complex"
   */
  record Unread(String reason, String remedy) implements Variable {}
}
