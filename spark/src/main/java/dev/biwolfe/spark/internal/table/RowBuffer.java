package dev.biwolfe.spark.internal.table;

import dev.biwolfe.distill.Features;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects compressed rows. */
public final class RowBuffer {
  /** Compressed rows. The last start is the number of entries. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Rows(int[] starts, int[] columns, double[] values) implements Serializable {
    int count() {
      return starts.length - 1;
    }

    Features features(int width) {
      return Features.sparse(width, starts, columns, values);
    }

    Rows row(int row) {
      int from = starts[row];
      int to = starts[row + 1];
      return new Rows(
          new int[] {0, to - from},
          Arrays.copyOfRange(columns, from, to),
          Arrays.copyOfRange(values, from, to));
    }
  }

  private final IntStream.Builder starts = IntStream.builder().add(0);
  private int[] columns = new int[64];
  private double[] values = new double[64];
  private int entries;

  /** Adds an entry to the current row, whose columns must rise. */
  void add(int column, double value) {
    if (value != 0) {
      reserve(1);
      columns[entries] = column;
      values[entries++] = value;
    }
  }

  void endRow() {
    starts.add(entries);
  }

  void addRow(Rows from, int row) {
    int first = from.starts()[row];
    int count = from.starts()[row + 1] - first;
    reserve(count);
    System.arraycopy(from.columns(), first, columns, entries, count);
    System.arraycopy(from.values(), first, values, entries, count);
    entries += count;
    endRow();
  }

  int entries() {
    return entries;
  }

  /** Returns a hash of the entries from this one on. */
  int hashFrom(int first, int seed) {
    int hash = seed;
    for (int k = first; k < entries; k++) {
      hash = 31 * (31 * hash + columns[k]) + Double.hashCode(values[k]);
    }
    return hash;
  }

  Rows build() {
    return new Rows(
        starts.build().toArray(), Arrays.copyOf(columns, entries), Arrays.copyOf(values, entries));
  }

  private void reserve(int more) {
    if (entries + more > columns.length) {
      columns = Arrays.copyOf(columns, Math.max(entries + more, 2 * columns.length));
      values = Arrays.copyOf(values, columns.length);
    }
  }
}
