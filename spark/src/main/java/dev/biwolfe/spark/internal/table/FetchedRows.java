package dev.biwolfe.spark.internal.table;

import dev.biwolfe.distill.Features;
import java.util.Arrays;
import java.util.List;

/** A view of rows that are each held apart. */
record FetchedRows(List<RowBuffer.Rows> held, int columns) implements Features {
  @Override
  public int rows() {
    return held.size();
  }

  @Override
  public long entryCount() {
    return held.stream().mapToLong(row -> row.values().length).sum();
  }

  @Override
  public int copyEntries(int row, int[] entryColumns, double[] values) {
    RowBuffer.Rows own = held.get(row);
    System.arraycopy(own.columns(), 0, entryColumns, 0, own.columns().length);
    System.arraycopy(own.values(), 0, values, 0, own.values().length);
    return own.values().length;
  }

  @Override
  public void copyRow(int row, double[] values) {
    RowBuffer.Rows own = held.get(row);
    Arrays.fill(values, 0, columns, 0);
    for (int k = 0; k < own.values().length; k++) {
      values[own.columns()[k]] = own.values()[k];
    }
  }
}
