package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;

/** Encoded rows in this process. */
public record HeapRows(TableData data) implements EncodedRows {
  @Override
  public Table load(Backend backend) {
    return backend.table(data);
  }

  @Override
  public double[] lengths(Blocks blocks) {
    return data instanceof TableData.Sparse sparse
        ? lengths(sparse)
        : lengths((TableData.Dense) data, blocks);
  }

  private static double[] lengths(TableData.Dense data, Blocks blocks) {
    double[] lengths = new double[data.rows()];
    int width = data.columns();
    blocks.forEach(
        lengths.length,
        data.values().length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            lengths[row] =
                Math.sqrt(Vectors.squares(data.values(), row * width, (row + 1) * width));
          }
        });
    return lengths;
  }

  private static double[] lengths(TableData.Sparse data) {
    double[] centre = data.centre();
    double ofEmptyRow = Vectors.squares(centre, 0, centre.length);
    double[] lengths = new double[data.rows()];
    for (int row = 0; row < lengths.length; row++) {
      double sum = ofEmptyRow;
      for (int k = data.rowStarts()[row]; k < data.rowStarts()[row + 1]; k++) {
        double value = data.entryValues()[k];
        sum += value * (value - 2 * centre[data.entryColumns()[k]]);
      }
      // The intercept alone gives 1, whatever the subtraction has lost.
      lengths[row] = Math.sqrt(Math.max(1, sum));
    }
    return lengths;
  }

  @Override
  public OptionalLong sparseEntries() {
    return data instanceof TableData.Sparse sparse
        ? OptionalLong.of(sparse.entryValues().length)
        : OptionalLong.empty();
  }

  @Override
  public Optional<TableData.Sparse> sparseCopyIfSmall(int[] rows, long entries) {
    if (!(data instanceof TableData.Sparse all)) {
      return Optional.empty();
    }
    int[] from = all.rowStarts();
    if (Arrays.stream(rows).mapToLong(row -> from[row + 1] - from[row]).sum() >= entries) {
      return Optional.empty();
    }
    int[] starts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      starts[i + 1] = starts[i] + from[rows[i] + 1] - from[rows[i]];
    }
    int[] columns = new int[starts[rows.length]];
    double[] values = new double[columns.length];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(
          all.entryColumns(), from[rows[i]], columns, starts[i], starts[i + 1] - starts[i]);
      System.arraycopy(
          all.entryValues(), from[rows[i]], values, starts[i], starts[i + 1] - starts[i]);
    }
    return Optional.of(new TableData.Sparse(starts, columns, values, all.centre()));
  }
}
