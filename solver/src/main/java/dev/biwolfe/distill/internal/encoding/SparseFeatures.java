package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.distill.Features;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;

/** Features as compressed rows. */
public final class SparseFeatures implements Features {
  private final TableData.Sparse data;

  public SparseFeatures(int columns, int[] rowStarts, int[] entryColumns, double[] entryValues) {
    data =
        new TableData.Sparse(
            rowStarts, entryColumns, entryValues, new double[Math.max(0, columns)]);
  }

  @Override
  public int rows() {
    return data.rows();
  }

  @Override
  public int columns() {
    return data.columns();
  }

  @Override
  public long entryCount() {
    return data.entryValues().length;
  }

  @Override
  public int copyEntries(int row, int[] columns, double[] values) {
    int count = 0;
    for (int k = data.rowStarts()[row]; k < data.rowStarts()[row + 1]; k++) {
      if (data.entryValues()[k] != 0) {
        columns[count] = data.entryColumns()[k];
        values[count++] = data.entryValues()[k];
      }
    }
    return count;
  }

  @Override
  public void copyRow(int row, double[] values) {
    Arrays.fill(values, 0, columns(), 0);
    for (int k = data.rowStarts()[row]; k < data.rowStarts()[row + 1]; k++) {
      values[data.entryColumns()[k]] = data.entryValues()[k];
    }
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }
}
