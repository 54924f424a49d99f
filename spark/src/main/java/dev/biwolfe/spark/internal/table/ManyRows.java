package dev.biwolfe.spark.internal.table;

import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import java.util.Arrays;

/** A selection that is too large for the driver. Its products are those of the whole table. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record ManyRows(SparkTable whole, int[] chosen) implements Table {
  @Override
  public int rows() {
    return chosen.length;
  }

  @Override
  public int columns() {
    return whole.columns();
  }

  @Override
  public void multiply(Matrix w, Matrix out) {
    try (Matrix all = whole.backend().matrix(whole.rows(), w.columns());
        Slices rows = slices()) {
      whole.multiply(w, all);
      rows.gather(all, out);
    }
  }

  @Override
  public void multiplyTransposed(Matrix r, Matrix out) {
    int width = r.columns();
    double[] own = r.toArray();
    double[] spread = new double[Math.multiplyExact(whole.rows(), width)];
    for (int at = 0; at < own.length; at++) {
      spread[chosen[at / width] * width + at % width] += own[at];
    }
    try (Matrix all = whole.backend().matrix(whole.rows(), width)) {
      all.upload(spread);
      whole.multiplyTransposed(all, out);
    }
  }

  /** A row that is chosen twice must have one target, as it has in a distillation. */
  @Override
  public void addRowScores(
      double factor, Loss loss, Matrix w, Matrix u, Matrix targets, Matrix scores) {
    double[] own = targets.toArray();
    double[] spread = new double[whole.rows()];
    for (int i = 0; i < own.length; i++) {
      spread[chosen[i]] = own[i];
    }
    try (Matrix allTargets = whole.backend().vector(spread);
        Matrix all = whole.backend().matrix(whole.rows(), 1);
        Matrix more = whole.backend().matrix(rows(), 1);
        Slices rows = slices()) {
      whole.addRowScores(factor, loss, w, u, allTargets, all);
      rows.gather(all, more);
      scores.add(1, more);
    }
  }

  @Override
  public Table select(int[] rows) {
    return whole.select(Arrays.stream(rows).map(row -> chosen[row]).toArray());
  }

  @Override
  public void close() {}

  private Slices slices() {
    return whole.backend().slices(chosen, new int[chosen.length]);
  }
}
